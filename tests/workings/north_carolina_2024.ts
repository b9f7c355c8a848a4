// docs/methods/north-carolina-2024.md, launched in 2019. The first race is White and the second Black.
import {
  at,
  type Figures,
  partOfSex,
  range,
  type Sex,
  sum,
  survivalFrom,
  survivorsOf,
  type Table,
  tabulate,
  total,
  withNextAge,
} from "./arithmetic.ts";
import {
  ages,
  births,
  counties,
  deaths,
  oldest,
  pastMigrationRate,
  peopleOfCounty,
  peopleOfRace,
  peopleOfState,
  races,
  stateBirthRate,
  stateDeathRate,
  withPastMigration,
} from "./two_counties.ts";

const years = range(2015, 2019);
const ofSex = (table: Table, sex: Sex) => sum(ages, (age) => table(sex, age));

// Forecasts: every made-up series is a straight line, which the linear model continues.

const forecast = (county: number, race: number, sex: Sex, year: number) =>
  ofSex(peopleOfRace(county, race, year), sex);

// Institutions: the second county has 400 people aged 18-21 in a dormitory, shared by population.

function institutional(county: number, race: number): Table {
  const part = county === 1 ? 400 / total(peopleOfCounty(county, 2019), 21, 18) : 0;
  return (sex, age) => (age >= 18 && age <= 21 ? part * peopleOfRace(county, race, 2019)(sex, age) : 0);
}

/** In past years, institutions are taken to hold the same part of each age as at the launch. */
function outsideInstitutions(county: number, year: number): Table {
  return (sex, age) => {
    const held = sum(races, (race) => institutional(county, race)(sex, age));
    return peopleOfCounty(county, year)(sex, age) * (1 - held / peopleOfCounty(county, 2019)(sex, age));
  };
}

// Deaths and births

const level = (counted: number, expected: number) => (counted + 5) / (expected + 5);

const deathRate = tabulate(oldest, stateDeathRate([2019]));

function survivalIn(county: number) {
  const countyLevel = level(
    sum(years, (year) => total(deaths(county, year), oldest)),
    sum(years, (year) =>
      total((sex, age) => deathRate(sex, age) * outsideInstitutions(county, year)(sex, age), oldest),
    ),
  );
  return survivalFrom((sex, age) => countyLevel * deathRate(sex, age), oldest);
}

const birthRate = (age: number) => stateBirthRate(range(2017, 2019), age);

function birthsTo(women: Table, county: number): number {
  const countyLevel = level(
    sum(years, (year) => sum(ages, (age) => births(county, year, age))),
    sum(years, (year) =>
      sum(ages, (age) => birthRate(age) * outsideInstitutions(county, year)("female", age)),
    ),
  );
  return countyLevel * sum(ages, (age) => women("female", age) * withNextAge(birthRate, age, oldest));
}

function stateRace(race: number): Table {
  return (sex, age) => sum(counties, (county) => peopleOfRace(county, race, 2019)(sex, age));
}

const partGirls = (race: number) =>
  sum(range(0, 4), (age) => stateRace(race)("female", age)) / total(stateRace(race), 4);

// The child's race

function childWeight(race: number): number {
  const atStateRates = (women: Table) => sum(ages, (age) => women("female", age) * birthRate(age));
  const partOfChildren = total(stateRace(race), 4) / total(peopleOfState(2019), 4);
  return level(partOfChildren * atStateRates(peopleOfState(2019)), atStateRates(stateRace(race)));
}

function birthsByRaceOfChild(county: number, start: Table[]): number[] {
  const byMother = start.map((women) => birthsTo(women, county));
  const weighted = byMother.map((born, race) => born * childWeight(race));
  return weighted.map((born) => (born * sum(byMother, (each) => each)) / sum(weighted, (each) => each));
}

// A year of each race, with migration as the residual

function pastMigrationIn(county: number): Table {
  const ownDeathRate: Table = (sex, age) =>
    sum(years, (year) => deaths(county, year)(sex, age)) /
    sum(years, (year) => peopleOfCounty(county, year)(sex, age));
  return pastMigrationRate(
    (year) => outsideInstitutions(county, year),
    range(2015, 2018),
    survivalFrom(ownDeathRate, oldest),
  );
}

function stepTo(year: number, county: number, everyone: Table[]) {
  const survival = survivalIn(county);
  const pastRate = pastMigrationIn(county);
  const start = everyone.map(
    (people, race): Table =>
      (sex, age) =>
        people(sex, age) - institutional(county, race)(sex, age),
  );

  return birthsByRaceOfChild(county, start).map((born, race) => {
    const held = institutional(county, race);
    const survivors = survivorsOf(
      at(start, race),
      (sex) => born * partOfSex(sex, partGirls(race)),
      survival,
      oldest,
    );
    const { people, weight } = withPastMigration(survivors, pastRate);
    const gap = (sex: Sex) => forecast(county, race, sex, year) - ofSex(held, sex) - ofSex(people, sex);
    return {
      births: born,
      deaths: total(at(start, race), oldest) + born - total(survivors, oldest),
      people: tabulate(
        oldest,
        (sex, age) => people(sex, age) + (gap(sex) * weight(sex, age)) / ofSex(weight, sex) + held(sex, age),
      ),
    };
  });
}

function projected(county: number) {
  const to2020 = stepTo(
    2020,
    county,
    races.map((race) => peopleOfRace(county, race, 2019)),
  );
  const to2021 = stepTo(
    2021,
    county,
    to2020.map((race) => race.people),
  );
  const ofRace = (race: number) => ({ to2020: at(to2020, race), to2021: at(to2021, race) });
  return { white: ofRace(0), black: ofRace(1) };
}

const { white, black } = projected(0);
const withDormitory = projected(1).white;

export const figures: Figures = {
  "survival of men 70": survivalIn(0).ofCohort("male", 70),
  "share of girls among White births": partGirls(0),
  "deaths to 2020": white.to2020.deaths + black.to2020.deaths,
  "White births to 2020": white.to2020.births,
  "Black births to 2021": black.to2021.births,
  "White girls 0 in 2021": white.to2021.people("female", 0),
  "White men 100+ in 2021": white.to2021.people("male", 100),
  "Black men 31 in 2021": black.to2021.people("male", 31),
  "second county, White women 19 in the dormitory": institutional(1, 0)("female", 19),
  "second county, White births to 2021": withDormitory.to2021.births,
  "second county, White women 19 in 2021": withDormitory.to2021.people("female", 19),
};
