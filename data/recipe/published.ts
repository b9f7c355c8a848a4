import { readRows } from "./csv.ts";
import { type Observation, type Series, summed } from "./observations.ts";

const measure = "projection";

/** Tables 1, 2 and 4 of the report, for 2018, 2023 and 2028. */
const maineOutlook: Record<string, number[]> = {
  "23": [1341160, 1355924, 1368838],
  "23001": [107679, 108473, 109074],
  "23003": [67327, 66551, 65761],
  "23005": [294065, 294659, 295597],
  "23007": [30055, 30494, 31116],
  "23009": [54911, 54852, 54613],
  "23011": [122301, 123805, 125161],
  "23013": [39836, 40682, 41297],
  "23015": [34366, 34947, 35320],
  "23017": [57790, 57418, 57104],
  "23019": [151976, 151509, 151275],
  "23021": [16830, 16190, 15689],
  "23023": [35656, 36219, 36576],
  "23025": [50700, 51486, 52181],
  "23027": [39867, 41313, 42595],
  "23029": [31511, 31902, 32084],
  "23031": [206290, 215424, 223396],
  "2300560545": [66417, 64712, 62850], // Portland
  "2300138740": [35944, 35689, 35346], // Lewiston
  "2301902795": [31997, 31900, 31740], // Bangor
  "2300571990": [25606, 25165, 24756], // South Portland
  "2300102060": [23196, 23654, 24048], // Auburn
};

export function maine2021(): Observation[] {
  const series: Series = {
    id: "maine-2021",
    source: "Maine Office of the State Economist, Maine Population Outlook 2018 to 2028 (April 2021)",
    vintage: 2021,
  };
  return Object.entries(maineOutlook).flatMap(([area, values]) =>
    values.map((value, step) => ({ area, year: 2018 + 5 * step, measure, value, series })),
  );
}

/** Starts from the office's last estimate; the state is the sum of its counties. */
export function northCarolina2025(sources: string): Observation[] {
  const series: Series = {
    id: "north-carolina-2025",
    source: "North Carolina Office of State Budget and Management, county projections, Vintage 2025",
    vintage: 2025,
  };
  return summed(
    readRows(`${sources}/published/nc-county-totals-2010-2060.csv`)
      .filter((row) => row.number("year") >= 2024)
      .flatMap((row) =>
        ["37", row.text("fips")].map((area) => ({
          area,
          year: row.number("year"),
          measure,
          value: row.number("value"),
          series,
        })),
      ),
  );
}

export function minnesota2015(sources: string): Observation[] {
  const series: Series = {
    id: "minnesota-2015",
    source: "Minnesota State Demographic Center, state projections, 2015 series",
    vintage: 2015,
  };
  return readRows(`${sources}/published/minnesota-state-2017-2065.csv`).map((row) => ({
    area: row.text("STATE"),
    year: row.number("YEAR"),
    measure,
    value: row.number("Proj"),
    series,
  }));
}
