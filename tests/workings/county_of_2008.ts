// The made-up county of five_year_methods_test.cpp, from 2003 to 2008, in five-year groups.
import type { Table } from "./arithmetic.ts";

export const oldest = 17;

export function people(year: number): Table {
  return (sex, group) => {
    const man = sex === "male" ? 1 : 0;
    return 1000 - 40 * group + 30 * man + (year - 2003) * (7 * (group % 3) - 5 + 2 * man);
  };
}

export function deaths(year: number): Table {
  return (sex, group) =>
    Math.floor(group ** 2 / 6) + (sex === "male" ? Math.floor(group / 4) : 0) + (year % 2);
}

export function births(year: number, group: number): number {
  const in2003 = [15, 60, 80, 55, 20, 4][group - 3];
  return in2003 === undefined ? 0 : in2003 + year - 2003;
}
