// docs/methods/minnesota-2017.md, launched in 2019.
import {
  at,
  type Figures,
  leastSquares,
  type Point,
  partOfSex,
  range,
  root,
  sum,
  survivalFrom,
  survivorsOf,
  type Table,
  total,
} from "./arithmetic.ts";
import {
  ages,
  births as birthsOnRecord,
  counties,
  deaths,
  oldest,
  pastMigrationRate,
  peopleOfCounty,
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

// Steps 4 and 5: adjustment to the total

function adjustedWith(born: number): Table {
  const { people, weight } = withPastMigration(survivorsWith(born), pastRate);
  const gapPerWeight = (stateTotal(2020) - total(people, oldest)) / total(weight, oldest);
  return (sex, age) => people(sex, age) + gapPerWeight * weight(sex, age);
}

// The infants are the children of the adjusted women. The root is sought in ten thousands.
const births = 1e4 * root((x) => 1e4 * x - birthsTo(adjustedWith(1e4 * x)), 0, 1);
const in2020 = adjustedWith(births);

// Counties: the state's births and deaths, shared by each county's level of 2015-2019

const levelYears = range(2015, 2019);
const level = (seen: (year: number) => number, expected: (year: number) => number) =>
  (sum(levelYears, seen) + 5) / (sum(levelYears, expected) + 5);
const dying: Table = (sex, age) => 1 - survival.ofCohort(sex, age);

const mortalityLevels = counties.map((county) =>
  level(
    (year) => total(deaths(county, year), oldest),
    (year) => total((sex, age) => peopleOfCounty(county, year)(sex, age) * dying(sex, age), oldest),
  ),
);
const fertilityLevels = counties.map((county) =>
  level(
    (year) => sum(ages, (age) => birthsOnRecord(county, year, age)),
    (year) => sum(ages, (age) => fertility(age) * peopleOfCounty(county, year)("female", age)),
  ),
);

function survivalIn(county: number): Table {
  return (sex, age) => {
    const weighted = sum(
      counties,
      (each) => at(mortalityLevels, each) * peopleOfCounty(each, 2019)(sex, age),
    );
    return 1 - (dying(sex, age) * at(mortalityLevels, county) * launch(sex, age)) / weighted;
  };
}

function closedBirthsWeight(county: number): number {
  const women = (age: number) => peopleOfCounty(county, 2019)("female", age);
  const atEnd = (age: number) => women(age - 1) * survivalIn(county)("female", age - 1);
  return (
    at(fertilityLevels, county) *
    sum(range(10, 54), (age) => (fertility(age) * (women(age) + atEnd(age))) / 2)
  );
}

export const figures: Figures = {
  "share of the nation in 2020": shareOfNation(2020),
  "curve in 2020": stateTotal(2020),
  "curve in 2060": stateTotal(2060),
  "curve's growth to 2020": stateTotal(2020) / stateTotal(2019),
  "curve in 2060, with the region at 20% in 2040": nation(2060) * shareOfNation(2060, [[2040, 0.2]]),
  "survival of men 70 in the second county": survivalIn(1)("male", 70),
  "births to 2020 in the second county, with no migration":
    (closedBirths * closedBirthsWeight(1)) / sum(counties, closedBirthsWeight),
  "deaths to 2020": total(launch, oldest) + births - total(survivorsWith(births), oldest),
  "births to 2020": births,
  "girls 0 in 2020": in2020("female", 0),
  "women 31 in 2020": in2020("female", 31),
  "men 100+ in 2020": in2020("male", 100),
  "births to 2020, with no migration": closedBirths,
  "boys 0 in 2020, with no migration": closed("male", 0),
  "people in 2020, with no migration": total(closed, oldest),
};
