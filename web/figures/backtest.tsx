import type { JSX } from "preact";
import type { Backtest, BacktestRequest, DatasetInfo } from "../../wasm/types.ts";
import { PageLink } from "../components/page_link.tsx";
import { background } from "../engine/index.ts";
import { useAnswer } from "../state/answers.ts";
import { dataset, singleArea, view } from "../state/view.ts";
import { formatPercent } from "../words/numbers.ts";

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

export const wasTunedOn = ({ notes }: Backtest): boolean =>
  notes.some(({ code }) => code === "tuned_on_period");

export function missSentence(launch: number, { year, percentError }: BacktestYear): string {
  const size = Math.abs(percentError);
  const miss = size < 0.05 ? "less than 0.1%" : formatPercent(size);
  return `Run in ${launch}, this method would have missed ${year} by ${miss}.`;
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
    if (result) return `${missSentence(period.launch, result)} ${wasTunedOn(backtest) ? tuningCaution : ""}`;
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
