// docs/methods/recommended.md, launched in 2020. Ages are single years to 85+, and groups are five years wide.
import {
  aged,
  type ByAge,
  type Figures,
  lifeTable,
  mean,
  modelMigration,
  partOfSex,
  range,
  type Sex,
  sexes,
  sum,
  survivalFrom,
  survivorsOf,
  type Table,
  tabulate,
  total,
} from "./arithmetic.ts";

// The made-up state and tuning of recommended_stages_test.cpp

const oldest = 85;
const lastGroup = 17;
const ages = range(0, oldest);

interface Area {
  launch: Table;
  mortalityLevel: number;
}

const plain: Table = (sex, age) => (sex === "female" ? 200 : 190) - age;
const students: ByAge = (age) => (age >= 19 && age <= 21 ? 400 : 0);
const prisoners: Table = (sex, age) => (sex === "male" && age >= 30 && age <= 39 ? 100 : 0);

const county: Area = {
  launch: (sex, age) => plain(sex, age) + students(age) + prisoners(sex, age),
  mortalityLevel: 1.1,
};
const state: Area = {
  launch: (sex, age) => county.launch(sex, age) + 10 * plain(sex, age),
  mortalityLevel: 1,
};

function groupsIn2020({ launch }: Area): Table {
  return (sex, group) => sum(range(5 * group, Math.min(5 * group + 4, oldest)), (age) => launch(sex, age));
}

function groupsIn2015(area: Area): Table {
  return (sex, group) => groupsIn2020(area)(sex, group) * 0.95 * (group === 6 ? 1.1 : 1);
}

const birthRate: ByAge = (age) => (age >= 20 && age < 40 ? 0.08 : 0);
const deathRate: Table = (sex, age) => (sex === "female" ? 0.001 : 0.002) + 0.00001 * age ** 2;
const periodSurvival: ByAge = (group) => 1 - 0.001 * group ** 2;

const lastingPace = 0.05;
const recentPace = 0.15;
const tuning = {
  recentWeight: 0.8,
  recentPersistence: 0.5,
  typical: (group: number) => (group === 4 ? -0.2 : 0),
  bySize: (group: number) => (group === 4 ? 0.4 : 0),
  ownWeight: 0.6,
  halfTrust: 200,
  turnoverByMobility: 0.2,
  turnoverByArrivals: 2,
};

// The total

function growthIn(year: number): number {
  const weight = tuning.recentWeight * tuning.recentPersistence ** (year - 2021);
  return Math.exp((lastingPace + weight * (recentPace - lastingPace)) / 10);
}

// The surplus of one sex

const lifeTableOf = (sex: Sex) => lifeTable((age) => deathRate(sex, age), oldest);

const alivePerGirlBorn = tabulate(oldest, (sex, age) => {
  const { newbornSurvival, survival } = lifeTableOf(sex);
  const born = sex === "male" ? 1.05 : 1;
  return range(1, age).reduce((alive, each) => alive * survival(each - 1), born * newbornSurvival);
});

/** Those of one sex, less as many as would go with the other sex's number. */
function excess(people: (sex: Sex) => number, sex: Sex, age: number): number {
  const other = sex === "male" ? "female" : "male";
  return people(sex) - (people(other) * alivePerGirlBorn(sex, age)) / alivePerGirlBorn(other, age);
}

function surplusIn(groups: Table): Table {
  return (sex, group) => {
    const extra = excess((each) => groups(each, group), sex, Math.min(5 * group + 2, oldest));
    const chance = 4 * Math.sqrt(sum(sexes, (each) => groups(each, group)));
    return group >= 3 && group <= 12 && extra > chance ? extra * (1 - (chance / extra) ** 2) : 0;
  };
}

function surplusByAge(area: Area): Table {
  const excessAt: Table = (sex, age) =>
    Math.max(
      0,
      excess((each) => area.launch(each, age), sex, age),
    );
  const weight: Table = (sex, age) =>
    age < 30 ? excessAt(sex, age) : sum(range(age - 2, age + 2), (near) => excessAt(sex, near));
  return tabulate(oldest, (sex, age) => {
    const group = Math.floor(age / 5);
    const inGroup = surplusIn(groupsIn2020(area))(sex, group);
    if (inGroup === 0) return 0;
    return (inGroup * weight(sex, age)) / sum(range(5 * group, 5 * group + 4), (each) => weight(sex, each));
  });
}

function less(people: Table, some: Table): Table {
  return (sex, age) => people(sex, age) - some(sex, age);
}

const settledIn = (groups: Table) => less(groups, surplusIn(groups));
const settledAtLaunch = (area: Area) => less(area.launch, surplusByAge(area));

// The ages of movers, 1: those found against those expected, by the group that they reach

const logRatio = (found: number, expected: number) => Math.log((found + 1) / (expected + 1));

function expectedIn2020(area: Area): Table {
  // The county's level multiplies the odds of dying.
  const survival: ByAge = (group) => 1 / (1 + area.mortalityLevel * (1 / periodSurvival(group) - 1));
  return aged(
    (sex, group) => settledIn(groupsIn2015(area))(sex, group) * survival(group),
    () => 0,
    lastGroup,
  );
}

const ratioOfAllAges = (area: Area) =>
  logRatio(total(settledIn(groupsIn2020(area)), lastGroup, 1), total(expectedIn2020(area), lastGroup, 1));

// 2: drawn toward the typical pattern

function patternOf(area: Area): Table {
  const people = total(area.launch, oldest);
  const size = people / (people + 25000) - 0.5;
  return tabulate(lastGroup, (sex, group) => {
    const found = settledIn(groupsIn2020(area))(sex, group);
    const expected = expectedIn2020(area)(sex, group);
    const own = logRatio(found, expected) - ratioOfAllAges(area);
    const typical = tuning.typical(group) + tuning.bySize(group) * size;
    const inCell = Math.max(found, expected);
    const trust = ((group >= 3 && group <= 5 ? 1 : tuning.ownWeight) * inCell) / (inCell + tuning.halfTrust);
    return trust * own + (1 - trust) * typical;
  });
}

// 3: by single age

/** Catmull-Rom, through values that stand at the groups' middle ages. It goes straight on beyond them. */
function curve(ofGroup: ByAge, age: number): number {
  const point: ByAge = (group) => {
    if (group < 0) return ofGroup(0) + group * (ofGroup(1) - ofGroup(0));
    if (group <= lastGroup) return ofGroup(group);
    return ofGroup(lastGroup) + (group - lastGroup) * (ofGroup(lastGroup) - ofGroup(lastGroup - 1));
  };
  const slope: ByAge = (group) => (point(group + 1) - point(group - 1)) / 2;
  const left = Math.floor((age - 2) / 5);
  const t = (age - 2) / 5 - left;
  return (
    (1 - t) ** 2 * ((1 + 2 * t) * point(left) + t * slope(left)) +
    t ** 2 * ((3 - 2 * t) * point(left + 1) - (1 - t) * slope(left + 1))
  );
}

/** The launch's departure from a smooth curve at 15-29, as far as it exceeds chance. */
function spikeOf(area: Area, sex: Sex): ByAge {
  const settled = settledAtLaunch(area);
  const smooth: ByAge = (age) =>
    curve((group) => Math.log(settledIn(groupsIn2020(area))(sex, group) / 5 + 1), age);
  const departure: ByAge = (age) => Math.log(settled(sex, age) + 1) - smooth(age);
  const chance = sum(range(15, 29), (age) => 1 / (settled(sex, age) + 1) + 0.03 ** 2);
  const beyondChance = Math.max(0, 1 - chance / sum(range(15, 29), (age) => departure(age) ** 2));
  return (age) => (age >= 15 && age <= 29 ? beyondChance * departure(age) : 0);
}

/** What a cohort is multiplied by as it reaches each age. */
function migrationOf(area: Area): Table {
  const pattern = patternOf(area);
  return tabulate(oldest, (sex, age) => {
    // Newborns have half a year of the five in which to move.
    if (age === 0) return Math.exp(pattern(sex, 1) / 10);
    if (age === oldest) return Math.exp(pattern(sex, lastGroup) / 5);
    const addedUp: ByAge = (group) => sum(range(1, group), (each) => pattern(sex, each));
    const spike = spikeOf(area, sex);
    return Math.exp(curve(addedUp, age) + spike(age) - curve(addedUp, age - 1) - spike(age - 1));
  });
}

// Births and deaths

const birthsTo = (people: Table) => sum(ages, (age) => birthRate(age) * people("female", age));

/** No births are on record, so the children under five set the level. */
function fertilityLevelOf(area: Area): number {
  const women20To39 = (groups: Table) => sum(range(4, 7), (group) => groups("female", group)) + 1;
  const toMiddleOfPeriod = (1 + women20To39(groupsIn2015(area)) / women20To39(groupsIn2020(area))) / 2;
  const infantSurvival = 1 - mean(sexes, (sex) => deathRate(sex, 0));
  const childMigration = ratioOfAllAges(area) + mean(sexes, (sex) => patternOf(area)(sex, 1));
  const expected =
    5 * birthsTo(area.launch) * toMiddleOfPeriod * infantSurvival * Math.exp(childMigration / 2);
  const widerLevel = area === state ? 1 : fertilityLevelOf(state);
  return (total(area.launch, 4) + 100 * widerLevel) / (expected + 100);
}

function byCohort(area: Area, year: number, start: Table, mothers = start) {
  const fallen: Table = (sex, age) =>
    area.mortalityLevel * deathRate(sex, age) * (age === oldest ? 0.995 : 0.99) ** (year - 2020);
  const births = fertilityLevelOf(area) * birthsTo(mothers);
  const survivors = survivorsOf(
    start,
    (sex) => births * partOfSex(sex, 1 / 2.05),
    survivalFrom(fallen, oldest),
    oldest,
  );
  const migration = migrationOf(area);
  const people: Table = (sex, age) => survivors(sex, age) * migration(sex, age);
  return { people, births, deaths: total(start, oldest) + births - total(survivors, oldest) };
}

// The ages of movers, 4: cohorts mixed with ages

function turnoverOf(area: Area): Table {
  const migration = migrationOf(area);
  const peak = Math.max(...ages.map(modelMigration));
  return (sex, age) => {
    if (age === 0) return 0;
    const turnover =
      (tuning.turnoverByMobility * modelMigration(age)) / peak +
      tuning.turnoverByArrivals * Math.max(0, 1 - 1 / migration(sex, age));
    return Math.min(Math.max(turnover, 0), 1);
  };
}

const stateIn = (year: number): Table =>
  year === 2020 ? settledAtLaunch(state) : byCohort(state, year, stateIn(year - 1)).people;

function stepTo(year: number, start: Table) {
  const surplus = surplusByAge(county);
  const surplusAmong =
    (people: number): Table =>
    (sex, age) =>
      (surplus(sex, age) * people) / total(county.launch, oldest);
  const settled = less(start, surplusAmong(total(start, oldest)));
  const { births, deaths } = byCohort(county, year, start);
  const cohorts = byCohort(county, year, settled, start).people;
  const [before, after] = [stateIn(year - 1), stateIn(year)];
  const sameAges: Table = (sex, age) =>
    (settled(sex, age) * (after(sex, age) + 20)) / (before(sex, age) + 20);
  const toCohorts = total(cohorts, oldest) / total(sameAges, oldest);
  const turnover = turnoverOf(county);
  const mixed: Table = (sex, age) =>
    (1 - turnover(sex, age)) * cohorts(sex, age) + turnover(sex, age) * toCohorts * sameAges(sex, age);

  // 5: the sexes drawn toward their natural ratio
  const balanced: Table = (sex, age) => {
    if (age === 0 || age >= 80) return mixed(sex, age);
    const naturalPart = alivePerGirlBorn(sex, age) / sum(sexes, (each) => alivePerGirlBorn(each, age));
    return 0.95 * mixed(sex, age) + 0.05 * naturalPart * sum(sexes, (each) => mixed(each, age));
  };

  // 6: scaled to the year's total, with the surplus put back
  const everyone = total(start, oldest) * growthIn(year);
  const held = surplusAmong(everyone);
  const toTotal = (everyone - total(held, oldest)) / total(balanced, oldest);
  return {
    people: tabulate(oldest, (sex, age) => toTotal * balanced(sex, age) + held(sex, age)),
    births,
    deaths,
  };
}

const to2021 = stepTo(2021, county.launch);
const to2022 = stepTo(2022, to2021.people);

export const figures: Figures = {
  "people in 2021": total(to2021.people, oldest),
  "births to 2021": to2021.births,
  "deaths to 2021": to2021.deaths,
  "births to 2022": to2022.births,
  "deaths to 2022": to2022.deaths,
  "people in 2022": total(to2022.people, oldest),
  "girls 0 in 2022": to2022.people("female", 0),
  "girls 7 in 2022": to2022.people("female", 7),
  "women 19 in 2022": to2022.people("female", 19),
  "women 22 in 2022": to2022.people("female", 22),
  "men 35 in 2022": to2022.people("male", 35),
  "men 60 in 2022": to2022.people("male", 60),
  "women 85+ in 2022": to2022.people("female", 85),
};
