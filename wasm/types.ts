/**
 * What the engine is asked and what it answers. Areas are FIPS codes as text. A population is that of
 * 1 July; a flow dated Y is for the twelve months that end on 1 July of Y.
 */

export type Sex = "female" | "male";
export type Level = "state" | "county" | "town";

/** The tables that every method gives. A method may have others of its own: see `MethodInfo.tables`. */
export type TableName = "totals" | "cohorts" | "components" | "towns" | "planning" | (string & {});

/** What an observation counts. A later release may add to these. */
export type Measure =
  | "population"
  | "births"
  | "deaths"
  | "net_migration"
  | "in_migrants"
  | "out_migrants"
  | "college"
  | "group_quarters"
  | "graduate_students"
  | "graduate_degrees"
  | "college_arrivals"
  | "surveyed_residents"
  | "surveyed_year_ago"
  | "moved_within"
  | "death_rate"
  | "mortality_decline"
  | "long_run_population"
  | "projection"
  | "forecast_model"
  | "method_setting"
  | "households"
  | "homes"
  | "labor_force"
  | "permits"
  | (string & {});

/** Who the movers are: a named age profile, or a range such as "20-34". The default is "typical". */
export type MoverAges = "typical" | "young_adults" | "families" | "retirees" | "all" | (string & {});

/** For a town: "outside" (the default) changes the county too; "county" draws on its other towns. */
export type Origin = "outside" | "county";

/** `by` is the year in which a gradual change is complete; without it, the change holds from the start. */
export type Change =
  | { kind: "fertility"; area: string; percent: number; by?: number }
  | { kind: "fertility_rate"; area: string; children_per_woman: number; by?: number }
  | { kind: "life_expectancy"; area: string; years: number; by?: number }
  /** People added to (or taken from) the method's own net migration, in each year `from` to `to`. */
  | {
      kind: "migration";
      area: string;
      people_per_year: number;
      from?: number;
      to?: number;
      ages?: MoverAges;
      origin?: Origin;
    }
  /** Each county's net migration becomes its own yearly mean of `first` to `last`, at the ages of those years. */
  | { kind: "past_migration"; area: string; first: number; last: number }
  | { kind: "no_migration"; area: string; from?: number; to?: number }
  | { kind: "event"; area: string; year: number; people: number; ages?: MoverAges; origin?: Origin }
  /** A lasting change in people who are replaced instead of growing older, in a state, county or town. */
  | { kind: "college" | "group_quarters"; area: string; year: number; people: number; ages?: MoverAges }
  /** One cell of `Rates`: per 1,000 people (for fertility, women) a year. No `sex` means both. */
  | {
      kind: "age_rate";
      area: string;
      rate: "fertility" | "mortality" | "migration";
      age: string;
      sex?: Sex;
      per_1000: number;
    }
  | { kind: "town_count"; area: string; year: number; people: number; origin?: Origin }
  /** The town holds its share of the county, or with `first` and `last` goes on by its yearly change in those years. */
  | { kind: "town_share"; area: string; first?: number; last?: number }
  | {
      kind: "new_homes";
      area: string;
      from: number;
      to: number;
      homes_per_year: number;
      people_per_home: number;
      /** The homes a year that the town would build anyway. Only those beyond it bring people. */
      usual_per_year?: number;
      origin?: Origin;
    }
  /** These three change the planning figures, and not the population. */
  | { kind: "household_size"; area: string; people_per_household: number; by?: number }
  /** Of homes, those vacant or seasonal; of people of 16 and over, those in the labor force. */
  | { kind: "vacancy" | "participation"; area: string; percent: number; by?: number };

export interface Scenario {
  version: 1;
  name?: string;
  changes: Change[];
}

export type ErrorCode =
  "bad_request" | "bad_scenario" | "bad_file" | "vintage_needed" | "missing_input" | "too_large" | "internal";

export interface Note {
  kind: "warning" | "stand_in" | "remark";
  /** What the note is about, in snake_case. A code keeps its meaning between releases; `text` may be reworded. */
  code: string;
  text: string;
  /** The input file that it concerns, if any. */
  file?: string;
  /** Where it holds; empty for everywhere. */
  areas: string[];
}

export interface Table {
  columns: string[];
  rows: (string | number | null)[][];
}

export interface Point {
  year: number;
  value: number;
}

export interface MethodInfo {
  id: string;
  title: string;
  /** Two plain sentences. */
  summary: string;
  stepYears: number;
  hasRanges: boolean;
  /** Every table that `project` can give with this method. */
  tables: TableName[];
  parameters: { id: string; label: string; standard: number; least: number; most: number; whole: boolean }[];
}

export interface AreaInfo {
  code: string;
  name: string;
  level: Level;
  /**
   * In lower case: "state", "county", "city", "town", "township", "village", "borough", "plantation", "gore",
   * "reservation", "unorganized territory", "rest of county", or a word that the data set gives.
   */
  kind: string;
  /** Empty for a state. */
  parent: string;
  /** For a town that is filed whole under `parent`, though some of its people live in these counties. */
  otherCounties?: string[];
  /** Longitude and latitude. */
  centre?: [number, number];
}

export interface SeriesInfo {
  id: string;
  source: string;
  measures: Measure[];
  firstYear: number;
  lastYear: number;
  /** Each figure is a mean over this many years, as a survey's is. */
  yearsPooled: number;
  /** For a stand-in, the rule that made it; empty for observed figures. */
  estimated: string;
}

export interface DatasetInfo {
  title: string;
  /** Changes whenever any figure does, so that a link can tell that it was made on other data. */
  fingerprint: string;
  /** Those that can be projected from the newest data. */
  areas: AreaInfo[];
  series: SeriesInfo[];
  nationalSeries: SeriesInfo[];
  /** Published projections, for comparing and for `match`; the newest first. */
  references: SeriesInfo[];
  /** Years with population by age and sex, in order. */
  launchYears: number[];
}

/** One run of one method. Fitting is remembered, so a request that differs only in its scenario is quick. */
export interface Run {
  /** The name under which a data set was loaded. */
  data: string;
  method: string;
  /** If given, nothing dated later is used. The default is the last year with ages. */
  launch?: number;
  /** The default is twenty years after the launch. */
  to?: number;
  scenario?: Scenario;
  match?: string;
  parameters?: Record<string, number>;
}

export interface ProjectRequest extends Run {
  /** The default is "totals". */
  table?: TableName;
  exact?: boolean;
  /** Keep only the rows of these areas. */
  areas?: string[];
  /** For the table "planning": that of `areas` together. Each area's rows have its part. */
  enrolment?: Enrolment;
}

/** Today's pupils by their ages: "5-17", or the stages "5-10", "11-13" and "14-17". */
export type Enrolment = Record<string, number>;

export interface Projection extends Table {
  method: string;
  launch: number;
  /** The published projection to which county totals were matched, if any. */
  matched: string | null;
  notes: Note[];
}

/** One place, or several of one state that are added up as a region (none inside another). */
export interface PlaceRequest extends Run {
  areas: string[];
}

export interface PlaceYear {
  year: number;
  /** With the scenario. Whole people, the same as in the tables. */
  population: number;
  /** Without the scenario. */
  baseline: number;
  /** `population` less `baseline`. */
  difference: number;
  /** Since `Place.lastKnownYear`. */
  change: number;
  percentChange: number;
  low80?: number;
  high80?: number;
}

/** Means per year over the years after `from` up to `to`. */
export interface Flows {
  from: number;
  to: number;
  births: number;
  deaths: number;
  netMigration: number;
}

/** A rate's past (partly estimated; may be empty) and its path, dated by the end of each step. */
export interface Driver {
  history: Point[];
  baseline: Point[];
  scenario: Point[];
}

export interface Place {
  launch: number;
  /** The last year whose total is an estimate instead of a projection: the launch, or a little later. */
  lastKnownYear: number;
  /** The published projection that the run starts from, if any. */
  matched: string | null;
  /**
   * Whether this place's line meets that projection: it does; it did before the scenario moved it; it does not; or the
   * publisher has no figure for the place.
   */
  matchStatus: "met" | "moved" | "missed" | "no_figure" | null;
  /** Estimates up to `lastKnownYear`, rebased so that they have no break. */
  history: Point[];
  /** For a run from a past year: the estimates that came later. They do not shape it. */
  later: Point[];
  /** The launch and each projected year. */
  years: PlaceYear[];
  /** Ranges after this year reach beyond what was tested. Absent if the method has no ranges. */
  rangeTestedUntil?: number;
  /** Published projections that cover the place; the newest first. */
  references: { id: string; source: string; points: Point[] }[];
  /** The areas that `flows` and `drivers` describe. Towns have none of their own, so their counties stand in. */
  flowAreas: string[];
  flows: {
    history: Flows[];
    projected: Flows[];
    /** Sums after `lastKnownYear`. `leading` is the larger in size of natural change and net migration. */
    total: {
      births: number;
      deaths: number;
      naturalChange: number;
      netMigration: number;
      leading: "births" | "deaths" | "migration";
    };
    /** Net migration a year: as projected with the scenario, and over all the years on record, from `since`. */
    movesPerYear: { assumed: number; past?: number; since?: number };
  };
  drivers: { childrenPerWoman: Driver; lifeExpectancy: Driver; netMigration: Driver };
  /** Those that concern this place. */
  notes: Note[];
}

export interface AgesRequest extends PlaceRequest {
  /** Ranges to add up, such as "5-17" or "65+". */
  bands?: string[];
  /** Give `female` and `male` in five-year groups to 85+, as they always are where `areas` has a town. */
  fiveYearGroups?: boolean;
}

export interface AgeYear {
  year: number;
  /** False for past years and the launch. */
  projected: boolean;
  female: number[];
  male: number[];
  total: number;
  medianAge: number;
  /** People under 20 and over 64, per 100 aged 20 to 64. */
  dependencyRatio: number;
  /** In the order asked for. `percent` is of the total. */
  bands: { population: number; baseline: number; percent: number; low80?: number; high80?: number }[];
  /** In the order of `Ages.generations`. The open group is shared among older ages by a fixed rule. */
  generations: number[];
}

export interface Ages {
  /** The areas described. */
  areas: string[];
  /**
   * For each town among them, the year of the ages from which its own are carried forward. With no year, it has
   * its county's shape. With a town, `years` start at the launch, whose bands have a range too.
   */
  profiles: { area: string; year?: number; survey: boolean }[];
  /** The groups of `female` and `male`: "0-4" or "37", ending in "85+" or "100+". */
  labels: string[];
  groupYears: number;
  /** True if a band or generation cuts through an age group, which is then divided evenly, but for a town's 15-19. */
  splitsGroups: boolean;
  /** As in `Place`. For a town it is ten years after its profile, which may be before the launch. */
  rangeTestedUntil?: number;
  generations: { name: string; firstBorn: number; lastBorn: number }[];
  years: AgeYear[];
}

export interface PlanningRequest extends PlaceRequest {
  enrolment?: Enrolment;
}

/** Whole numbers, the same as in the table "planning". One that cannot be made is absent, and a note says why. */
export interface PlanningFigures {
  households?: number;
  /** Vacant and seasonal ones too. */
  homes?: number;
  laborForce?: number;
  /** Residents of 5 to 17, whichever school they go to. */
  schoolAge: number;
  aged5To10: number;
  aged11To13: number;
  aged14To17: number;
  aged65Plus: number;
  aged85Plus: number;
}

export interface PlanningYear extends PlanningFigures {
  year: number;
  population: number;
  /** People outside group quarters, per household. */
  householdSize?: number;
  vacancyPercent?: number;
  participationPercent?: number;
  /** The request's enrolment, in step with the children of its ages. */
  enrolment: { ages: string; pupils: number }[];
}

export interface Planning {
  /** With the scenario, from `Place.lastKnownYear` on. */
  years: PlanningYear[];
  /** The same years without it. */
  baseline: PlanningYear[];
  /** From the first of `years` to the last. */
  change: PlanningFigures;
  /** The yearly change in homes: over all the years, and in each step. It leaves out homes that are replaced. */
  homesNeeded?: { perYear: number; years: Point[] };
  /** Homes permitted in the last ten years on record. Absent unless every one of the areas has some. */
  permits?: { perYear: number; years: Point[] };
  notes: Note[];
}

export interface RankingRequest extends Run {
  state: string;
  level: "county" | "town";
  /** A projected year. */
  year: number;
}

export interface Ranking {
  state: string;
  from: number;
  year: number;
  places: {
    /** For a city in several counties, its largest part. */
    area: string;
    name: string;
    parent: string;
    /** The areas that the figures add up: `area` alone, or all of a city's parts. */
    parts: string[];
    start: number;
    end: number;
    change: number;
    percentChange: number;
  }[];
}

export interface TownRequest extends Run {
  town: string;
}

export type ShareChoice = "default" | "held" | "trend";

/** How a town's figure is reached. Shares are in percent of the county. */
export interface TownWorking {
  county: string;
  trend: "straight_line" | "damped";
  firstFittedYear: number;
  lastFittedYear: number;
  history: { year: number; town: number; county: number; share: number; fitted?: number }[];
  /** `county` times `share` is `fromShare`; `local` is what the scenario's town changes add to give `town`. */
  projected: {
    year: number;
    county: number;
    fitted: number;
    share: number;
    fromShare: number;
    local: number;
    town: number;
  }[];
  /** Percent growth of the town and its county over the fitted years. */
  pastGrowth: { town: number; county: number };
  /** Set when the town grew over the fitted years but is projected to shrink. */
  reversal: "share_falls" | "county_shrinks" | "both" | "local_changes" | null;
  /** The rule for the share that the scenario has chosen. */
  choice: ShareChoice;
  /** The town under each rule, from the last known year. There is no trend unless two years can be compared. */
  paths: { choice: ShareChoice; first?: number; last?: number; share: Point[]; town: Point[] }[];
  /** The years between which a trend can be measured. */
  trendYears: number[];
  /** Set when the town's level rests on a survey's mean of these years. */
  survey?: { first: number; last: number };
  /**
   * From the published figure of `year` to ours: `official` + `start` + `county` + `share` + `local` is `ours`. Each
   * part is what changes as our figure of `startYear`, our county's growth and our share's change are put in, in turn.
   */
  gap?: {
    reference: string;
    year: number;
    official: number;
    ours: number;
    startYear: number;
    officialStart: number;
    ourStart: number;
    start: number;
    county: number;
    share: number;
    local: number;
  };
}

export interface RatesRequest extends Run {
  area: string;
}

/**
 * Rates per 1,000 a year in the first projected step, by five-year age. Each cell is an `age_rate` change, and
 * setting it to its `scenario` value changes nothing. Deaths at 0-4 include those of infants.
 */
export interface Rates {
  /** The state or county whose rates these are. Towns have none of their own, so their counties stand in. */
  area: string;
  year: number;
  rows: {
    rate: "fertility" | "mortality" | "migration";
    sex: Sex;
    age: string;
    baseline: number;
    scenario: number;
  }[];
}

export interface GoalRequest extends Run {
  area: string;
  /** With these, `area` makes up a region, whose movers are shared by size. */
  otherAreas?: string[];
  year: number;
  /** The people counted: "20-64", or everyone if not given. */
  ages?: string;
  /** In place of people, a column of the table "planning": "labor_force", "households", "homes" and so on. */
  figure?: string;
  /** The number to reach; without it, the number in the last known year. */
  target?: number;
  movers?: MoverAges;
}

export interface Goal {
  reachable: boolean;
  /** Why not, when it is not. */
  reason?: string;
  target: number;
  /** What the request's scenario gives without more movers. */
  without: number;
  /** On top of the migration already assumed; negative if fewer would do. */
  extraPeoplePerYear: number;
  /** All net migration a year with the answer applied. Absent for a town. */
  netPeoplePerYear?: number;
  /** The request's scenario with the answer added. */
  scenario: Scenario;
  /** On figures of the user's that were not used, or that disagree. */
  notes: Note[];
}

export interface BacktestRequest {
  data: string;
  /** Method ids, or "no-change". */
  methods: string[];
  launch: number;
  to: number;
  /** Keep only the outcomes of these areas. */
  areas?: string[];
}

export interface Backtest {
  summary: Table;
  /** As `summary`, for towns' totals by their size. */
  towns: Table;
  outcomes: {
    /** For a town, its class in `towns`. */
    size?: string;
    method: string;
    area: string;
    year: number;
    projected: number;
    actual: number;
    percentError: number;
    low80?: number;
    high80?: number;
  }[];
  notes: Note[];
}

/** A file's contents. Text stands for its bytes in UTF-8. */
export type Contents = Uint8Array | ArrayBuffer | string;

export interface InputFile<Bytes extends Contents = Uint8Array> {
  name: string;
  /** Already unpacked. */
  bytes: Bytes;
}

export interface ImportRequest {
  /** The name under which the result is loaded. Other data sets are left as they are. */
  as: string;
  /** A loaded data set to lay the files over. */
  base?: string;
  title?: string;
  state?: string;
  /** By file name, for files that drew a `vintage_needed` error. */
  vintages?: Record<string, number>;
  /** Corrections for every table that is not an agency's. */
  mapping?: TableMapping;
  /** More of them, by file name. */
  mappings?: Record<string, TableMapping>;
  /** Stop at a file of many states and ask for one, if none is given or loaded. */
  askForState?: boolean;
}

/** Corrections to how a table is read, in the words of docs/your-data.md. */
export interface TableMapping {
  /** What a column holds, by its heading or its place ("#3"): "county", "ignore", "births 2020". */
  columns?: Record<string, string>;
  /** By heading, the value that a row must have there to be read. */
  keep?: Record<string, string>;
  /** By a place's name in the table, the code or name that it means, or "ignore". */
  aliases?: Record<string, string>;
  /** By the name of the command line's flag: "for-year", "publisher". */
  answers?: Record<string, string>;
}

export interface TableQuestion {
  text: string;
  /** A choice's mapping is to be added to the corrections so far. */
  choices: { label: string; mapping: TableMapping }[];
  /** The entry of `answers` that takes an answer in the user's words, or "state" for the request's. */
  answer: string | null;
  /** To choose among, if the answer is "state". */
  states: { code: string; name: string }[];
}

/** What each column of a table was taken for. */
export interface TableReport {
  /** `key` and `meaning` are as `TableMapping.columns` takes them. */
  columns: { heading: string; key: string; meaning: string }[];
  /** The first few. */
  rows: string[][];
  /** The corrections that it was read with. */
  mapping: TableMapping;
  /** The same as a file, to be imported together with next year's table. */
  savedMapping: string;
}

/** What was understood of a file that was refused. */
export interface RefusedTable extends TableReport {
  question?: TableQuestion;
}

export interface ImportReport {
  files: {
    name: string;
    layout: string;
    places: number;
    years: number[];
    measures: Measure[];
    observations: number;
    skipped: string[];
    /** For a table that is not an agency's. */
    table?: TableReport;
  }[];
  notes: Note[];
  dataset: DatasetInfo;
  methods: MethodCheck[];
}

export interface MethodCheck {
  id: string;
  runs: boolean;
  /** What is missing and where to get it. */
  reason?: string;
}

/** `done` runs from 0 to 1. If it throws, the call stops with a `PopcastError` and changes nothing. */
export type OnProgress = (task: string, done: number) => void;

/** Every call throws a `PopcastError` on bad input, and leaves the engine as it was. */
export interface Engine {
  version(): string;
  methods(): MethodInfo[];
  /** Loads a saved data set (JSON). The national tables load under the name "national". */
  load(name: string, bytes: Contents): void;
  unload(name: string): void;
  /** The saved form of a loaded data set. */
  save(name: string): string;
  describe(name: string): DatasetInfo;
  /** A loaded data set as the observations table, in CSV. */
  observations(name: string): string;
  importFiles(files: InputFile<Contents>[], request: ImportRequest, onProgress?: OnProgress): ImportReport;
  /** Reads a scenario's JSON, as text or as a file's bytes, and checks its form, though not its areas and years. */
  readScenario(json: Contents): Scenario;
  project(request: ProjectRequest): Projection;
  /** The same table as `project`, as the CLI prints it. */
  projectCsv(request: ProjectRequest): string;
  place(request: PlaceRequest): Place;
  ages(request: AgesRequest): Ages;
  planning(request: PlanningRequest): Planning;
  ranking(request: RankingRequest): Ranking;
  townWorking(request: TownRequest): TownWorking;
  rates(request: RatesRequest): Rates;
  seekGoal(request: GoalRequest): Goal;
  backtest(request: BacktestRequest, onProgress?: OnProgress): Backtest;
  /** The size of the WebAssembly memory, in bytes. */
  memoryBytes(): number;
}
