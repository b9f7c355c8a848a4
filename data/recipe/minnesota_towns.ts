import { type Row, readRows } from "./csv.ts";
import { type Observation, type Place, type Series, seriesNamed, summed } from "./observations.ts";
import {
  cityEstimates,
  counts2010,
  countyOf,
  described,
  gazetteer,
  inhabited,
  type Listed,
  placeEstimates,
  placeOf,
} from "./places.ts";
import { housingCounts } from "./planning.ts";

const STATE = "27";
const UNORGANIZED = "unorganized";
const NOWHERE = "";

/** By "county: name" in the State Demographer's file, the place that holds all or most of that land today. */
const successors: Record<string, string> = {
  "Anoka: Burns township": "Nowthen city",
  "Anoka: Columbus township": "Columbus city",
  "Benton: Ronneby city": "Maywood township",
  "Carlton: Thomson city": "Carlton city",
  "Carver: Chaska township": "Chaska city",
  "Cass: Lima township": UNORGANIZED,
  "Chisago: Lent township": "Stacy city",
  "Chisago: Wyoming township": "Wyoming city",
  "Crow Wing: Sibley township": "Pequot Lakes city",
  "Dakota: Empire township": "Empire city",
  "Hennepin: Hassan township": "Rogers city",
  "Hennepin: Minnetonka Beach": "Village of Minnetonka Beach city",
  "Hennepin: Minnetonka Beach city": "Village of Minnetonka Beach city",
  "Itasca: Grand Rapids township": "Grand Rapids city",
  "Itasca: Iron Range township": "Taconite city",
  "Itasca: Liberty township": UNORGANIZED,
  "Kittson: North Red River township": UNORGANIZED,
  "Morrison: Rail Prairie township": "Scandia Valley township",
  "Nicollet: Le Sueur city": NOWHERE,
  "Redwood: Honner township": "Redwood Falls city",
  "Scott: Credit River township": "Credit River city",
  "Scott: Elko city": "Elko New Market city",
  "Scott: New Market city": "Elko New Market city",
  "Sherburne: Baldwin township": "Baldwin city",
  "St. Louis: Rice Lake township": "Rice Lake city",
  "Stearns: Pleasant Lake city": "Rockville city",
  "Stearns: Rockville township": "Rockville city",
  "Washington: Forest Lake township": "Forest Lake city",
  "Washington: New Scandia township": "Scandia city",
  "Wilkin: Tenney city": "Campbell township",
};

/** The file lacks Aitkin city in that year, so the county has no total. */
const isIncomplete = (county: string, year: number): boolean => county === "Aitkin" && year === 2018;

/** Estimates were not revised to meet the next census, so each decade is a series. */
function seriesOf(year: number): Series {
  const census = year - (year % 10);
  const last = Math.min(census + 9, 2022);
  return {
    id: `minnesota-towns-${last}`,
    source: `Minnesota State Demographic Center, estimates for ${census + 1}-${last}, with the ${census} census's counts`,
    vintage: last,
    baseYear: census,
  };
}

/** Of the census years and the last. Those outside households follow from the size, which is given to a hundredth. */
function households(row: Row, people: Observation): Observation[] {
  if (![2010, 2020, 2022].includes(people.year) || row.text("Households") === "") return [];
  const count = row.number("Households");
  const outside = Math.round(people.value - count * row.number("Persons.Per.Household", 0));
  const isClear = count > 0 && row.text("Persons.Per.Household") !== "" && outside > Math.max(5, count / 100);
  return [
    { ...people, measure: "households", value: count },
    { ...people, measure: "group_quarters", value: isClear ? outside : 0 },
  ];
}

const keyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace("saint ", "st")
    .replace(/[^a-z0-9]/g, "");

/** Finds the file's names on today's map, and keeps the description of each town that it found. */
class Towns {
  readonly found = new Map<string, Place>();
  private readonly subdivisions: Listed[];
  private readonly byName = new Map<string, Listed>();
  private readonly cities = new Map<string, Listed>();

  constructor(sources: string) {
    this.subdivisions = gazetteer(sources, "subdivisions", STATE);
    for (const town of this.subdivisions) this.byName.set(countyOf(town.code) + keyOf(town.name), town);
    for (const city of gazetteer(sources, "places", STATE)) this.cities.set(keyOf(city.name), city);
  }

  /** The Census Bureau counts four cities within townships. The state counts them apart, and so do we. */
  private cityApart(county: string, name: string): Listed | undefined {
    const city = this.cities.get(keyOf(name));
    return city && { ...city, code: county + city.code.slice(2) };
  }

  /** The file of 2022 leaves "city" off some names. */
  codeOf(county: string, countyName: string, name: string): string | undefined {
    if (/unorg/i.test(name)) return this.unorganized(county, countyName);
    const town =
      this.byName.get(county + keyOf(name)) ??
      this.byName.get(county + keyOf(`${name} city`)) ??
      this.cityApart(county, name);
    if (town) this.found.set(town.code, { ...placeOf(town), name: town.name.replace(/^Village of /, "") });
    return town?.code;
  }

  /** The file pools a county's territories. Several take the county's own FIPS place code, 99 and its three digits. */
  private unorganized(county: string, countyName: string): string {
    const inCounty = this.subdivisions.filter(({ code }) => countyOf(code) === county);
    const territories = inCounty.filter(({ isStatistical }) => isStatistical);
    const [largest] = (territories.length > 0 ? territories : inCounty).sort(
      (a, b) => b.squareKilometres - a.squareKilometres,
    );
    if (!largest) throw new Error(`The gazetteer has nothing in county ${county}.`);
    const pooled = { name: `Unorganized ${countyName} County`, kind: "unorganized territory" };
    const code = territories.length === 1 ? largest.code : `${county}99${county.slice(2)}`;
    this.found.set(code, { ...placeOf(largest), ...(territories.length === 1 ? {} : pooled) });
    return code;
  }
}

/** Cities and townships, with each county's unorganized territory. */
export async function minnesotaTowns(sources: string, counties: Observation[]): Promise<Observation[]> {
  const countyCodes = new Map(counties.map(({ name = "", area }) => [keyOf(name), area]));
  const towns = new Towns(sources);
  const rows: Observation[] = [];
  for (const row of readRows(`${sources}/towns/minnesota-towns-2000-2022.csv`)) {
    const [countyName, year] = [row.text("County.Within"), row.number("Year")];
    // A city in several counties is also listed by its parts, and a blank is a year in which a town did not exist.
    if (
      countyName === "Multi-County City" ||
      row.text("Total.Population") === "" ||
      isIncomplete(countyName, year)
    )
      continue;
    const county = countyCodes.get(keyOf(`${countyName} County`));
    if (!county) throw new Error(`Minnesota has no county named ${countyName}.`);
    const figure = {
      year,
      measure: "population",
      value: row.number("Total.Population"),
      series: seriesOf(year),
    };
    rows.push({ ...figure, area: county });
    const listed = row.text("City.or.Township").replace(/\s*\((?!Unorg).*\)/, "");
    const name = successors[`${countyName}: ${listed}`] ?? listed;
    const town = towns.codeOf(county, countyName, name);
    if (town) rows.push({ ...figure, area: town }, ...households(row, { ...figure, area: town }));
    else if (name !== NOWHERE && figure.value > 0) {
      throw new Error(
        `${name}, ${countyName} County, is not on today's map. Name its successor in minnesota_towns.ts.`,
      );
    }
  }
  const figures = summed(rows);
  const peopled = inhabited(figures);
  const kept = new Map([...towns.found].filter(([code]) => peopled.has(code)));
  const cities = cityEstimates(
    [...kept].filter(([, { name }]) => name?.endsWith(" city")).map(([code]) => code),
    await placeEstimates(sources, STATE, "Minnesota"),
    seriesNamed(counties, "census-v2024"),
    figures,
  );
  // A town that has since taken in another has a count of 2010 for only a part of it.
  const peopleIn2010 = new Map(
    figures
      .filter(({ year, measure }) => year === 2010 && measure === "population")
      .map(({ area, value }) => [area, value]),
  );
  const homes = [...counts2010(sources, "subdivisions", STATE)]
    .filter(([town, row]) => Math.abs(row.number("Population", 0) / (peopleIn2010.get(town) ?? 0) - 1) < 0.02)
    .flatMap(([town, row]) => housingCounts(row, town, 2010, { homes: "Housing Units" }));
  return described([...figures, ...cities, ...homes], kept);
}
