import { fiveYearGroup, NATION, type Observation, summed } from "./observations.ts";

const isSingleAge = (age = ""): boolean => /^\d+$/.test(age);
const recordOf = (row: Observation): string =>
  [row.area, row.year, row.group ?? "", row.series.baseYear].join("|");
const recordInSeries = (row: Observation): string => `${recordOf(row)}|${row.series.id}`;
const hasPeopleByAge = (row: Observation): boolean => row.measure === "population" && Boolean(row.age);

/** A vintage revises every year since its census, so the one before it keeps only its totals, for its towns. */
function withoutSupersededAges(rows: Observation[]): Observation[] {
  const newest = new Map<string, number>();
  for (const row of rows.filter(hasPeopleByAge)) {
    newest.set(recordOf(row), Math.max(row.series.vintage, newest.get(recordOf(row)) ?? 0));
  }
  const isSuperseded = (row: Observation): boolean =>
    hasPeopleByAge(row) && row.series.vintage !== newest.get(recordOf(row));
  const hasTotal = new Set(
    rows.filter((row) => row.measure === "population" && !row.age && !row.sex).map(recordInSeries),
  );
  const parts = rows.filter((row) => isSuperseded(row) && !row.group && !hasTotal.has(recordInSeries(row)));
  return [
    ...rows.filter((row) => !isSuperseded(row)),
    ...summed(parts.map((row) => ({ ...row, sex: "", age: "" }))),
  ];
}

/** The engine adds sexes and single ages up by itself. */
function withoutSubtotals(rows: Observation[]): Observation[] {
  const bySingleAge = new Set(
    rows.filter((row) => hasPeopleByAge(row) && isSingleAge(row.age)).map(recordInSeries),
  );
  const bySex = new Set(rows.filter((row) => hasPeopleByAge(row) && row.sex).map(recordInSeries));
  const isSubtotal = (row: Observation): boolean =>
    row.sex
      ? Boolean(row.age?.includes("-")) && bySingleAge.has(recordInSeries(row))
      : bySex.has(recordInSeries(row));
  return rows.filter((row) => !hasPeopleByAge(row) || !isSubtotal(row));
}

/** Only North Carolina's method reads races and origins. */
const STATE_WITH_GROUPS = "37";

export function trimState(rows: Observation[], state: string): Observation[] {
  const used = rows.filter(
    (row) => row.area.startsWith(state) && (!row.group || state === STATE_WITH_GROUPS),
  );
  return withoutSupersededAges(withoutSubtotals(used));
}

/** Every visitor loads the national tables, so single ages stay only for census years and the newest. */
export function trimNation(rows: Observation[]): Observation[] {
  const used = rows.filter(
    (row) => !row.group && (row.area === NATION || row.measure === "long_run_population"),
  );
  const kept = withoutSupersededAges(withoutSubtotals(used));
  const newestYear = kept.filter(hasPeopleByAge).reduce((year, row) => Math.max(year, row.year), 0);
  const isCoarse = (row: Observation): boolean =>
    hasPeopleByAge(row) &&
    isSingleAge(row.age) &&
    row.year !== newestYear &&
    row.year !== row.series.baseYear;
  return summed(
    kept.map((row) => (isCoarse(row) ? { ...row, age: fiveYearGroup(Number(row.age), 100) } : row)),
  );
}
