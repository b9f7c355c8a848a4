// docs/methods/maine-2010.md, launched in 2008.
import {
  aged,
  type Figures,
  mean,
  partOfSex,
  range,
  type Sex,
  sum,
  type Table,
  total,
  withNextAge,
} from "./arithmetic.ts";
import { births, deaths, oldest, people } from "./county_of_2008.ts";

const years = range(2004, 2008);

// Operational fertility

const fiveYearFertility = (group: number) =>
  5 * mean(years, (year) => births(year, group) / people(year)("female", group));
const fertility = (group: number) => withNextAge(fiveYearFertility, group, oldest);

// Operational survival

const fiveYearSurvival: Table = (sex, group) =>
  mean(years, (year) => 1 - deaths(year)(sex, group) / people(year)(sex, group)) ** 5;
const survival: Table = (sex, group) => withNextAge((each) => fiveYearSurvival(sex, each), group, oldest);

// Five years with no migration

const girlsAmongChildren = (year: number) => people(year)("female", 0) / total(people(year), 0);

function withoutMigration(start: Table, partGirls: number) {
  const allBirths = sum(range(0, oldest), (group) => start("female", group) * fertility(group));
  const born = (sex: Sex) => allBirths * partOfSex(sex, partGirls);
  const survivors = aged(
    (sex, group) => start(sex, group) * survival(sex, group),
    (sex) => born(sex) * survival(sex, 0),
    oldest,
  );
  return {
    born,
    survivors,
    births: allBirths,
    deaths: total(start, oldest) + allBirths - total(survivors, oldest),
  };
}

// Migration factors, by the group that people reach

const expected = withoutMigration(people(2003), girlsAmongChildren(2003));
const samePeopleIn2003 = aged(people(2003), expected.born, oldest);
const migrationFactor: Table = (sex, group) =>
  1 + (people(2008)(sex, group) - expected.survivors(sex, group)) / samePeopleIn2003(sex, group);

// Projection

const partGirls = mean(years, girlsAmongChildren);

function fiveYearsOn(start: Table): Table {
  const { survivors } = withoutMigration(start, partGirls);
  return (sex, group) => survivors(sex, group) * migrationFactor(sex, group);
}

const firstStep = withoutMigration(people(2008), partGirls);
const in2013 = fiveYearsOn(people(2008));
const in2028 = fiveYearsOn(fiveYearsOn(fiveYearsOn(in2013)));

export const figures: Figures = {
  "fertility at 10-14": fertility(2),
  "fertility at 20-24": fertility(4),
  "share of girls": partGirls,
  "survival of newborn boys": survival("male", 0),
  "survival of men 80-84": survival("male", 16),
  "survival of men 85+": survival("male", 17),
  "factor of newborn girls": migrationFactor("female", 0),
  "factor of men reaching 25-29": migrationFactor("male", 5),
  "factor of women reaching 85+": migrationFactor("female", 17),
  "births to 2013": firstStep.births,
  "deaths to 2013": firstStep.deaths,
  "girls 0-4 in 2013": in2013("female", 0),
  "men 85+ in 2028": in2028("male", 17),
  "people in 2028": total(in2028, oldest),
};
