import type { JSX } from "preact";
import type { Backtest, BacktestRequest, DatasetInfo, Table } from "../../wasm/types.ts";
import { PageLink } from "../components/page_link.tsx";
import { background } from "../engine/index.ts";
import { useAnswer } from "../state/answers.ts";
import { dataset, singleArea, view } from "../state/view.ts";
import { formatNumber, formatPercent } from "../words/numbers.ts";

export type Period = Pick<BacktestRequest, "launch" | "to">;
export type BacktestYear = Backtest["outcomes"][number];

/** Every method steps by one year or five, so periods are multiples of five years. */
export const periodStep = 5;

export async function runBacktest(request: BacktestRequest): Promise<Backtest> {
  await background.ensureDataset(request.data);
  return background.engine.backtest(request);
}

/** Those with five years of figures to learn from, and a period after them to be judged on. */
export function launchChoices({ launchYears }: DatasetInfo): number[] {
  const [first = 0, last = 0] = [launchYears[0], launchYears.at(-1)];
  return launchYears.filter((year) => year - first + 1 >= periodStep && year <= last - periodStep);
}

/** From census to census if the data allow; else, and for methods that need newer inputs, the latest period. */
export function usualPeriods(info: DatasetInfo): Period[] {
  const launches = launchChoices(info);
  const census = launches.findLast((year) => year % 10 === 0 && info.launchYears.includes(year + 10));
  const latest = launches.at(-1);
  return [
    ...(census === undefined ? [] : [{ launch: census, to: census + 10 }]),
    ...(latest === undefined ? [] : [{ launch: latest, to: latest + periodStep }]),
  ];
}

export function yearOf({ outcomes }: Backtest, year: number): BacktestYear | undefined {
  return outcomes.find((result) => result.year === year);
}

export function rangeVerdict({ actual, low80, high80 }: BacktestYear): string {
  if (low80 === undefined || high80 === undefined) return "";
  const where = actual < low80 ? "below" : actual > high80 ? "above" : "inside";
  return `That is ${where} the likely range, which was ${formatNumber(low80)} to ${formatNumber(high80)}.`;
}

export const wasTunedOn = ({ notes }: Backtest): boolean =>
  notes.some(({ code }) => code === "tuned_on_period");

export function missSentence(launch: number, { year, percentError }: BacktestYear): string {
  const size = Math.abs(percentError);
  const miss = size < 0.05 ? "less than 0.1%" : formatPercent(size);
  return `Run in ${launch}, this method would have missed ${year} by ${miss}.`;
}

export type Score = Record<string, Table["rows"][number][number] | undefined>;

export function scoresOf(summary: Table): Score[] {
  return summary.rows.map((row) =>
    Object.fromEntries(summary.columns.map((column, at) => [column, row[at]])),
  );
}

export function sizeInWords(size: string): string {
  if (size === "all") return "Any number";
  return size
    .replace(/\d+/g, (digits) => formatNumber(Number(digits)))
    .replace("-", " to ")
    .replace("+", " or more");
}

/** A town is judged beside towns of its size, which miss by more than counties do. */
export function sizeSentence(backtest: Backtest, { size, year }: BacktestYear): string {
  const score = scoresOf(backtest.towns).find((row) => row.size === size && row.year === year);
  if (!size || !score) return "";
  const miss = formatPercent(Number(score.mean_absolute_percent_error));
  return `In the state’s towns of ${sizeInWords(size)} people, it would have missed by ${miss} on average.`;
}

export const tuningCaution = "That period was used in tuning the method, which can flatter it.";

interface Question {
  data: string;
  methods: string[];
  areas: string[];
  periods: Period[];
}

/** Empty if the method cannot be run from any of the periods. The accuracy view says why. */
async function trackRecord({ periods, ...request }: Question): Promise<string> {
  for (const period of periods) {
    const backtest = await runBacktest({ ...request, ...period }).catch(() => undefined);
    const result = backtest && yearOf(backtest, period.to);
    if (result)
      return `${missSentence(period.launch, result)} ${sizeSentence(backtest, result)} ${wasTunedOn(backtest) ? tuningCaution : ""}`;
  }
  return "";
}

/** How the chosen method would have done for the chosen place. It does not depend on the scenario. */
export function TrackRecord(): JSX.Element {
  const { data, method, areas, parameters } = view.value;
  const testable = singleArea.value && Object.keys(parameters).length === 0 ? dataset.value : undefined;
  const question = testable && { data, methods: [method], areas, periods: usualPeriods(testable) };
  const { value, busy } = useAnswer(question, trackRecord);
  return (
    <p class="hint track-record">
      {!busy && value} <PageLink to={{ page: "accuracy" }}>How accurate is it?</PageLink>
    </p>
  );
}
