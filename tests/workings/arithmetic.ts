// The arithmetic that several workings share. Ages are indexes: single years, or five-year groups from 0.

export type Sex = "female" | "male";
export const sexes: Sex[] = ["female", "male"];

export type ByAge = (age: number) => number;
export type Table = (sex: Sex, age: number) => number;

/** What a working gives to the C++ tests, by name. */
export type Figures = Record<string, number | number[]>;

/** The whole numbers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function at<Item>(items: readonly Item[], index: number): Item {
  const item = items.at(index);
  if (item === undefined) throw new RangeError(`No item ${index} among ${items.length}`);
  return item;
}

export function sum<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

export function mean<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return sum(items, value) / items.length;
}

/** Works out every cell once, so that a long projection does not go back through its earlier years. */
export function tabulate(oldest: number, value: Table): Table {
  const column = (sex: Sex) => range(0, oldest).map((age) => value(sex, age));
  const cells = { female: column("female"), male: column("male") };
  return (sex, age) => at(cells[sex], age);
}

/** Both sexes, at the ages from `youngest` to `oldest`. */
export function total(table: Table, oldest: number, youngest = 0): number {
  return sum(sexes, (sex) => sum(range(youngest, oldest), (age) => table(sex, age)));
}

/** Everyone moves up one age: the newborns come in, and the last two ages join. */
export function aged(people: Table, newborns: (sex: Sex) => number, oldest: number): Table {
  return tabulate(oldest, (sex, age) => {
    if (age === 0) return newborns(sex);
    return people(sex, age - 1) + (age === oldest ? people(sex, oldest) : 0);
  });
}

/** A cohort spends half of a step at its own age and half at the next. The open age has no next. */
export function withNextAge(rate: ByAge, age: number, oldest: number): number {
  return (rate(age) + rate(Math.min(age + 1, oldest))) / 2;
}

export function partOfSex(sex: Sex, partFemale: number): number {
  return sex === "female" ? partFemale : 1 - partFemale;
}

/** Where a rising function is zero, by bisection. */
export function root(rising: (x: number) => number, low: number, high: number): number {
  const middle = (low + high) / 2;
  if (high - low < 1e-15) return middle;
  return rising(middle) < 0 ? root(rising, middle, high) : root(rising, low, middle);
}

export type Point = [x: number, y: number];

/** The least-squares polynomial, as a sum of polynomials that are orthogonal over the points. */
export function leastSquares(points: Point[], degree: number): (x: number) => number {
  type Curve = (x: number) => number;
  const centre = mean(points, ([x]) => x);
  const basis: Curve[] = [];
  const fitted = (data: Point[]): Curve => {
    const terms = basis.map((curve) => ({
      curve,
      weight: sum(data, ([x, y]) => curve(x) * y) / sum(data, ([x]) => curve(x) ** 2),
    }));
    return (x) => sum(terms, ({ curve, weight }) => weight * curve(x));
  };
  for (const power of range(0, degree)) {
    const explained = fitted(points.map(([x]) => [x, (x - centre) ** power]));
    basis.push((x) => (x - centre) ** power - explained(x));
  }
  return fitted(points);
}

export interface LifeTable {
  expectancy: number;
  /** From birth to the end of the year of birth. */
  newbornSurvival: number;
  /** From one age to the next. */
  survival: ByAge;
}

/** By single years of age: docs/methods/stand-ins.md, "Life tables". */
export function lifeTable(deathRate: ByAge, oldest: number): LifeTable {
  const lived: number[] = [];
  let alive = 1;
  for (const age of range(0, oldest - 1)) {
    const rate = deathRate(age);
    const greville = 1 / 2 - (rate - 0.085) / 12;
    const livedByTheDead = age === 0 ? 0.14 : greville;
    const deaths = (alive * rate) / (1 + (1 - livedByTheDead) * rate);
    alive -= deaths;
    lived.push(alive + livedByTheDead * deaths);
  }
  lived.push(alive * Math.min(1 / deathRate(oldest), 20));
  const lastTwo = at(lived, oldest) / (at(lived, oldest - 1) + at(lived, oldest));
  return {
    expectancy: sum(lived, (years) => years),
    newbornSurvival: at(lived, 0),
    survival: (age) => (age >= oldest - 1 ? lastTwo : at(lived, age + 1) / at(lived, age)),
  };
}

export interface Survival {
  ofNewborns: (sex: Sex) => number;
  ofCohort: Table;
}

export function survivalFrom(deathRate: Table, oldest: number): Survival {
  const tableOf = (sex: Sex) => lifeTable((age) => deathRate(sex, age), oldest);
  const tables = { female: tableOf("female"), male: tableOf("male") };
  return {
    ofNewborns: (sex) => tables[sex].newbornSurvival,
    ofCohort: (sex, age) => tables[sex].survival(age),
  };
}

/** The people a year on if nobody moves, by the age that they reach. */
export function survivorsOf(
  people: Table,
  births: (sex: Sex) => number,
  survival: Survival,
  oldest: number,
): Table {
  return aged(
    (sex, age) => people(sex, age) * survival.ofCohort(sex, age),
    (sex) => births(sex) * survival.ofNewborns(sex),
    oldest,
  );
}

/** The basic standard of Rogers and Castro (1981). */
export function modelMigration(age: number): number {
  return (
    0.02 * Math.exp(-0.1 * age) + 0.06 * Math.exp(-0.1 * (age - 20) - Math.exp(-0.4 * (age - 20))) + 0.003
  );
}
