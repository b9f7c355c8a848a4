// docs/methods/michigan-2024.md, launched in 2022.
import {
  type ByAge,
  type Figures,
  lifeTable,
  mean,
  partOfSex,
  range,
  root,
  type Sex,
  sum,
  survivalFrom,
  survivorsOf,
  type Table,
  tabulate,
  total,
} from "./arithmetic.ts";

// The made-up county of michigan_2024_test.cpp

const oldest = 100;
const ages = range(0, oldest);

function people(year: number): Table {
  return (sex, age) => 400 - 3 * age + (sex === "male" ? 10 : 0) + (year - 2014) * ((age % 4) - 1);
}

function deaths(year: number): Table {
  return (sex, age) => Math.floor(age ** 3 / 25000) + ((age + year + (sex === "male" ? 1 : 0)) % 2);
}

function births(year: number, age: number): number {
  if (age < 15 || age > 44) return 0;
  return age < 40 ? (age % 5) + 2 * (year - 2012) + 1 : 1;
}

const paceOfDecline: ByAge = (age) => 3 - (2 * age) / 100;

// Shared by births and deaths

const partGirls = 1 / 2.05;
const partOfWayTo2050 = (year: number) => Math.min((year - 2022) / (2050 - 2022), 1);

/** The centred two-year mean from `first` to `last`. An end stands in for its missing neighbour. */
function smoothed(rate: ByAge, first: number, last: number): ByAge {
  return (age) => {
    if (age < first || age > last) return rate(age);
    return (rate(Math.max(age - 1, first)) + 2 * rate(age) + rate(Math.min(age + 1, last))) / 4;
  };
}

// Births

const fertilityYears = range(2020, 2022);
const observedFertility: ByAge = (age) =>
  sum(fertilityYears, (year) => births(year, age)) /
  sum(fertilityYears, (year) => people(year)("female", age));
const baselineFertility = smoothed(observedFertility, 15, 54);
const fertility = (year: number, age: number) => baselineFertility(age) * (1 - 0.2 * partOfWayTo2050(year));

// Deaths

const baselineYears = range(2015, 2019);
const observedDeathRate: Table = (sex, age) =>
  sum(baselineYears, (year) => deaths(year)(sex, age)) / sum(baselineYears, (year) => people(year)(sex, age));
const baselineDeathRate = tabulate(oldest, (sex, age) =>
  smoothed((each) => observedDeathRate(sex, each), 1, oldest - 1)(age),
);
const gainInLife = { female: 0.035, male: 0.051 };

/** The pattern never changes here, so each year's k can be solved for from the baseline. */
function survivalIn(year: number) {
  const declined = (sex: Sex, k: number, age: number) =>
    baselineDeathRate(sex, age) * Math.exp(-k * paceOfDecline(age));
  const expectancy = (sex: Sex, k: number) => lifeTable((age) => declined(sex, k, age), oldest).expectancy;
  const solved = (sex: Sex) => {
    const target = expectancy(sex, 0) * (1 + gainInLife[sex] * partOfWayTo2050(year));
    return root((k) => expectancy(sex, k) - target, 0, 1);
  };
  const k = { female: solved("female"), male: solved("male") };
  return survivalFrom((sex, age) => declined(sex, k[sex], age), oldest);
}

// Residual migration, by the age that people reach

function residualIn(year: number): Table {
  const born = (sex: Sex) => sum(ages, (age) => births(year, age)) * partOfSex(sex, partGirls);
  const survivors = survivorsOf(people(year - 1), born, survivalFrom(baselineDeathRate, oldest), oldest);
  return (sex, age) => people(year)(sex, age) - survivors(sex, age);
}

const residuals = baselineYears.map(residualIn);
const meanResidual: Table = (sex, age) => mean(residuals, (residual) => residual(sex, age));

// From 85 up they are pooled, and shared as the people of the last baseline year are.
const from85 = (table: Table, sex: Sex) => sum(range(85, oldest), (age) => table(sex, age));
const migrants: Table = (sex, age) =>
  age < 85
    ? meanResidual(sex, age)
    : (from85(meanResidual, sex) * people(2019)(sex, age)) / from85(people(2019), sex);

// Projection

function stepTo(year: number, start: Table) {
  const survival = survivalIn(year);
  const withMigrants = (born: number): Table => {
    const survivors = survivorsOf(start, (sex) => born * partOfSex(sex, partGirls), survival, oldest);
    return (sex, age) => survivors(sex, age) + migrants(sex, age);
  };
  const beforeBirths = withMigrants(0);
  const born = sum(
    ages,
    (age) => (fertility(year, age) * (start("female", age) + beforeBirths("female", age))) / 2,
  );
  return { births: born, people: withMigrants(born) };
}

const to2023 = stepTo(2023, people(2022));
const to2025 = stepTo(2025, stepTo(2024, to2023.people).people);

export const figures: Figures = {
  "observed fertility at 20": observedFertility(20),
  "fertility at 20 in 2023": fertility(2023, 20),
  "fertility at 20 in 2050": fertility(2050, 20),
  "survival of men 70 in 2023": survivalIn(2023).ofCohort("male", 70),
  "survival of men 70 in 2025": survivalIn(2025).ofCohort("male", 70),
  "migrant girls 0": migrants("female", 0),
  "migrant men 18": migrants("male", 18),
  "migrant women 90": migrants("female", 90),
  migrants: total(migrants, oldest),
  "births to 2023": to2023.births,
  "people in 2023": total(to2023.people, oldest),
  "people in 2025": total(to2025.people, oldest),
};
