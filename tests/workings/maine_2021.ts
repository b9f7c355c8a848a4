// docs/methods/maine-2021.md, launched in 2018, in five-year groups.
import {
  aged,
  at,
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

// The made-up county of maine_2021_county.hpp

const oldest = 17;
const groups = range(0, oldest);

function people(year: number): Table {
  return (sex, group) => {
    const man = sex === "male" ? 1 : 0;
    return 1000 - 40 * group + 20 * man + (10 + 5 * man) * (year - 2018) + ([300, 500][group - 3] ?? 0);
  };
}

function deaths(year: number): Table {
  return (sex, group) => (year === 2018 ? 3 : 1) + (group ** 2 * (sex === "male" ? 3 : 2)) / 10;
}

function births(year: number, group: number): number {
  const in2018 = [10, 50, 80, 70, 30, 5][group - 3];
  return in2018 === undefined ? 0 : in2018 + year - 2018;
}

function nation(year: number): Table {
  return (sex, group) => 1e5 * (1 + 0.002 * (group - (sex === "male" ? 4 : 5)) * (year - 2018));
}

const enrolled: Table = (sex, group) => (sex === "female" ? [150, 300, 40] : [120, 250, 30])[group - 3] ?? 0;
const firstYears = 60;
const graduateDegrees = 20;

// The survey's bands are 1-4, 5-17, 18-19, 20-24 ... 70-74 and 75+.
const movedIn = [60, 150, 130, 200, 140, 100, 80, 60, 50, 40, 40, 45, 40, 20, 30];
const movedOut = [50, 160, 90, 230, 150, 90, 70, 60, 45, 40, 35, 30, 30, 25, 60];
const livingHere = [1600, 4900, 1300, 2200, 1600, 1500, 1450, 1400, 1300, 1200, 1150, 1050, 1000, 900, 2200];
const hereAYearAgo = livingHere.map((now, band) => now - at(movedIn, band) + at(movedOut, band));
const partWomen = { in: 0.52, out: 0.49 };

// The college population

function students(year: number): Table {
  return (sex, group) => (enrolled(sex, group) * nation(year)(sex, group)) / nation(2018)(sex, group);
}

const residents: Table = (sex, group) => people(2018)(sex, group) - enrolled(sex, group);

// Operational birth rates

const years = range(2014, 2018);
const fiveYearBirthRate = (group: number) =>
  5 * mean(years, (year) => births(year, group) / people(year)("female", group));
const birthRate = (group: number) => withNextAge(fiveYearBirthRate, group, oldest);

// Operational survival rates

const oneYearSurvival: Table = (sex, group) =>
  1 - mean(years, (year) => deaths(year)(sex, group)) / people(2016)(sex, group);
const survival: Table = (sex, group) => withNextAge((each) => oneYearSurvival(sex, each) ** 5, group, oldest);
const newbornSurvival = (sex: Sex) => oneYearSurvival(sex, 0) ** 2.5;
const partGirls = mean(range(2009, 2018), (year) => people(year)("female", 0) / total(people(year), 0));

// Preliminary migration, with the survey's bands adjusted

const bothSexes = (group: number) => total(people(2018), group, group);

function surveyedRate(movers: number[], base: number[], group: number): number {
  if (group === 3) {
    // Those aged 15-19 beyond the number aged 10-14 are mostly students, and so 18 or 19.
    const aged15To17 = (3 / 5) * Math.min(bothSexes(2), bothSexes(3));
    const part = aged15To17 / (bothSexes(1) + bothSexes(2) + aged15To17);
    return (part * at(movers, 1) + at(movers, 2)) / (part * at(base, 1) + at(base, 2));
  }
  const band = group < 3 ? Math.min(group, 1) : Math.min(group - 1, 14);
  return at(movers, band) / at(base, band);
}

const yearlyIn: Table = (sex, group) =>
  surveyedRate(movedIn, livingHere, group) * bothSexes(group) * partOfSex(sex, partWomen.in);
const yearlyOut: Table = (sex, group) =>
  surveyedRate(movedOut, hereAYearAgo, group) * bothSexes(group) * partOfSex(sex, partWomen.out);

// Non-college migration rates

/** Students who move are women and men as all students are. */
const studentsArriving: Table = (sex, group) => {
  const arriving = [firstYears, graduateDegrees / 2, graduateDegrees / 2][group - 3] ?? 0;
  return (arriving * sum(groups, (each) => enrolled(sex, each))) / total(enrolled, oldest);
};
const studentsLeaving: Table = (sex, group) => studentsArriving(sex, group - 1);

const inMigrants: Table = (sex, group) => 5 * (yearlyIn(sex, group) - studentsArriving(sex, group));
const outMigrants: Table = (sex, group) => 5 * (yearlyOut(sex, group) - studentsLeaving(sex, group));

const outRate: Table = (sex, group) =>
  outMigrants(sex, group) / (residents(sex, group) - inMigrants(sex, group) + outMigrants(sex, group));
const inRate: Table = (sex, group) =>
  inMigrants(sex, group) / (nation(2018)(sex, group) - residents(sex, group));

// Survivors, stayers, arrivals and births

function stepTo(year: number, start: Table) {
  const survivors: Table = (sex, group) => start(sex, group) * survival(sex, group);
  const died: Table = (sex, group) => start(sex, group) - survivors(sex, group);
  const present: Table = (sex, group) =>
    survivors(sex, group) * (1 - outRate(sex, group)) +
    (nation(year)(sex, group) - survivors(sex, group)) * inRate(sex, group);

  const born = sum(
    groups,
    (group) => birthRate(group) * (present("female", group) + died("female", group) / 2),
  );
  const end = aged(present, (sex) => born * partOfSex(sex, partGirls) * newbornSurvival(sex), oldest);
  const everyone: Table = (sex, group) => end(sex, group) + students(year)(sex, group);
  return { residents: end, everyone, births: born, deaths: total(died, oldest) + born - total(end, 0) };
}

const to2023 = stepTo(2023, residents);
const to2028 = stepTo(2028, to2023.residents);

const byGroup = (table: Table, sex: Sex) => groups.map((group) => table(sex, group));

export const figures: Figures = {
  "birth rates from 10-14 to 40-44": range(2, 8).map(birthRate),
  "survival of girls 0-4": survival("female", 0),
  "survival of men 80-84": survival("male", 16),
  "survival of men 85+": survival("male", 17),
  "share of girls": partGirls,
  "survival of newborn girls": newbornSurvival("female"),
  "survival of newborn boys": newbornSurvival("male"),
  "out-migration rates of women": byGroup(outRate, "female"),
  "out-migration rates of men": byGroup(outRate, "male"),
  "in-migration rates of women": byGroup(inRate, "female"),
  "in-migration rates of men": byGroup(inRate, "male"),
  "births to 2023": to2023.births,
  "deaths to 2023": to2023.deaths,
  "women in 2023": byGroup(to2023.everyone, "female"),
  "men in 2028": byGroup(to2028.everyone, "male"),
  "people in 2028": total(to2028.everyone, oldest),
};
