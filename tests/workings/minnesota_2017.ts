// docs/methods/minnesota-2017.md, launched in 2019.
import {
  type Figures,
  leastSquares,
  type Point,
  partOfSex,
  range,
  sum,
  survivalFrom,
  survivorsOf,
  type Table,
  total,
} from "./arithmetic.ts";
import {
  ages,
  oldest,
  pastMigrationRate,
  peopleOfState,
  stateBirthRate,
  stateDeathRate,
  withPastMigration,
} from "./two_counties.ts";

// The made-up Midwest of minnesota_2017_test.cpp, from 1960. It has eleven other states, all of one size.

const history = [
  { year: 1960, nation: 900e3, state: 70e3, other: 20e3 },
  { year: 1980, nation: 1100e3, state: 78e3, other: 22e3 },
  { year: 2000, nation: 1400e3, state: 88e3, other: 25e3 },
  { year: 2019, nation: 1600e3, state: 92e3, other: 26e3 },
].map((row) => ({ ...row, region: row.state + 11 * row.other }));

const nation = (year: number) => 1600e3 + 8e3 * (year - 2019);

// Steps 1 and 2: the state's total

function fittedShare(shares: Point[], year: number): number {
  return Math.exp(
    leastSquares(
      shares.map(([x, share]) => [x, Math.log(share)]),
      2,
    )(year),
  );
}

const regionShares = history.map((row): Point => [row.year, row.region / row.nation]);
const stateShares = history.map((row): Point => [row.year, row.state / row.region]);

const shareOfNation = (year: number, projectedRegionShares: Point[] = []) =>
  fittedShare([...regionShares, ...projectedRegionShares], year) * fittedShare(stateShares, year);
const stateTotal = (year: number) => nation(year) * shareOfNation(year);

// Step 3a: births and deaths

const launch = peopleOfState(2019);
const fertility = (age: number) => stateBirthRate([2017], age);
const survival = survivalFrom(stateDeathRate(range(2015, 2017)), oldest);

const survivorsWith = (born: number) =>
  survivorsOf(launch, (sex) => born * partOfSex(sex, 1 / 2.05), survival, oldest);
const birthsTo = (end: Table) =>
  sum(ages, (age) => (fertility(age) * (launch("female", age) + end("female", age))) / 2);

// The zero-migration series

const closedBirths = birthsTo(survivorsWith(0));
const closed = survivorsWith(closedBirths);

// Step 3b: preliminary migration

// From 2015 to 2017, with the survival of the years in which the two moves end.
const pastRate = pastMigrationRate(
  peopleOfState,
  [2015, 2016],
  survivalFrom(stateDeathRate([2016, 2017]), oldest),
);
const preliminaryBirths = birthsTo(withPastMigration(survivorsWith(0), pastRate).people);
const { people, weight } = withPastMigration(survivorsWith(preliminaryBirths), pastRate);

// Steps 4 and 5: adjustment to the total

const gapPerWeight = (stateTotal(2020) - total(people, oldest)) / total(weight, oldest);
const in2020: Table = (sex, age) => people(sex, age) + gapPerWeight * weight(sex, age);

// The births that are reported are those of the adjusted women. The infants stay as they are.
const births = birthsTo(in2020);

export const figures: Figures = {
  "share of the nation in 2020": shareOfNation(2020),
  "curve in 2020": stateTotal(2020),
  "curve in 2060": stateTotal(2060),
  "curve's growth to 2020": stateTotal(2020) / stateTotal(2019),
  "curve in 2060, with the region at 20% in 2040": nation(2060) * shareOfNation(2060, [[2040, 0.2]]),
  "fertility at 25": fertility(25),
  "survival of men 70": survival.ofCohort("male", 70),
  "births to 2020": births,
  "girls 0 in 2020": in2020("female", 0),
  "women 31 in 2020": in2020("female", 31),
  "men 100+ in 2020": in2020("male", 100),
  "births to 2020, with no migration": closedBirths,
  "boys 0 in 2020, with no migration": closed("male", 0),
  "people in 2020, with no migration": total(closed, oldest),
};
