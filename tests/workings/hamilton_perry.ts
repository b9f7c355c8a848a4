// docs/methods/hamilton-perry.md, launched in 2008.
import { aged, type Figures, range, sum, type Table, total } from "./arithmetic.ts";
import { oldest, people } from "./county_of_2008.ts";

const movedUp = (start: Table) => aged(start, () => 0, oldest);
const women15To44 = (table: Table) => sum(range(3, 8), (group) => table("female", group));

// Cohort change, by the group that people reach

const changeRatio: Table = (sex, group) => people(2008)(sex, group) / movedUp(people(2003))(sex, group);

function fiveYearsOn(start: Table): Table {
  const cohorts = movedUp(start);
  const fiveAndOver: Table = (sex, group) => cohorts(sex, group) * changeRatio(sex, group);

  // Children keep their ratio to women.
  const growthOfWomen = women15To44(fiveAndOver) / women15To44(people(2008));
  return (sex, group) => (group === 0 ? people(2008)(sex, 0) * growthOfWomen : fiveAndOver(sex, group));
}

const in2013 = fiveYearsOn(people(2008));
const in2028 = fiveYearsOn(fiveYearsOn(fiveYearsOn(in2013)));

export const figures: Figures = {
  "people in 2013": total(in2013, oldest),
  "boys 0-4 in 2013": in2013("male", 0),
  "women 85+ in 2013": in2013("female", 17),
  "boys 0-4 in 2028": in2028("male", 0),
  "people in 2028": total(in2028, oldest),
};
