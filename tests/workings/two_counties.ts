// The made-up state of two_counties.hpp, from 2015 to 2019, and the steps that North Carolina and Minnesota share.
import {
  at,
  modelMigration,
  range,
  type Sex,
  type Survival,
  sum,
  type Table,
  tabulate,
} from "./arithmetic.ts";

export const oldest = 100;
export const ages = range(0, oldest);
export const counties = [0, 1];
export const races = [0, 1];

/** By county, then race: the size in 2015 and its yearly change. */
const sizes: Record<Sex, [number, number]>[][] = [
  [
    { female: [4, 0.04], male: [3.8, 0.05] },
    { female: [1, 0.06], male: [1, 0.04] },
  ],
  [
    { female: [2, -0.02], male: [2.2, -0.02] },
    { female: [0.5, 0], male: [0.5, 0.01] },
  ],
];

export function peopleOfRace(county: number, race: number, year: number): Table {
  return (sex, age) => {
    const [start, yearly] = at(at(sizes, county), race)[sex];
    return (110 - age) * (start + yearly * (year - 2015));
  };
}

export function peopleOfCounty(county: number, year: number): Table {
  return (sex, age) => sum(races, (race) => peopleOfRace(county, race, year)(sex, age));
}

export function peopleOfState(year: number): Table {
  return (sex, age) => sum(counties, (county) => peopleOfCounty(county, year)(sex, age));
}

export function deaths(county: number, year: number): Table {
  return (sex, age) => {
    const rate = (0.001 + 0.3 * (age / 100) ** 6) * (sex === "male" ? 1.2 : 1) * (county === 1 ? 1.5 : 1);
    return peopleOfCounty(county, year)(sex, age) * rate;
  };
}

export function births(county: number, year: number, age: number): number {
  return age < 20 || age > 39
    ? 0
    : peopleOfCounty(county, year)("female", age) * (county === 1 ? 0.11 : 0.08);
}

// The state's rates, pooled over some years

export function stateDeathRate(years: number[]): Table {
  return (sex, age) =>
    sum(years, (year) => sum(counties, (county) => deaths(county, year)(sex, age))) /
    sum(years, (year) => peopleOfState(year)(sex, age));
}

export function stateBirthRate(years: number[], age: number): number {
  return (
    sum(years, (year) => sum(counties, (county) => births(county, year, age))) /
    sum(years, (year) => peopleOfState(year)("female", age))
  );
}

// Migration as the residual

/** r(x) over the years that start in `years`, by the age at the start. Ages 84 and over share one rate. */
export function pastMigrationRate(
  people: (year: number) => Table,
  years: number[],
  survival: Survival,
): Table {
  return tabulate(oldest, (sex, age) => {
    const from = age < 84 ? [age] : range(84, oldest);
    const to = age < 84 ? [age + 1] : range(85, oldest);
    const expected = sum(years, (year) => sum(from, (x) => people(year)(sex, x) * survival.ofCohort(sex, x)));
    const found = sum(years, (year) => sum(to, (x) => people(year + 1)(sex, x)));
    return (found - expected) / (expected + 10);
  });
}

/** The survivors with past migration, and each age's weight in the gap that is left; by the age reached. */
export function withPastMigration(survivors: Table, pastRate: Table) {
  const rate: Table = (sex, age) => (age === 0 ? 0 : pastRate(sex, age - 1));
  const people: Table = (sex, age) => survivors(sex, age) * (1 + rate(sex, age));
  const weight: Table = (sex, age) => people(sex, age) * (Math.abs(rate(sex, age)) + modelMigration(age));
  return { people, weight };
}
