import type { Backtest, Table } from "../../../wasm/types.ts";
import { formatNumber } from "../../words/numbers.ts";
import { outcomeIn } from "./trial.ts";

type Cell = Table["rows"][number][number];
type Score = Record<string, Cell | undefined>;

const scoreColumns = {
  mean_absolute_percent_error: "Mean miss (%)",
  median_absolute_percent_error: "Median miss (%)",
  bias_percent: "Bias (%)",
  age_sex_mean_percent_error: "Mean miss by age and sex (%)",
  age_sex_median_percent_error: "Median miss by age and sex (%)",
  range_coverage_percent: "Inside the likely range (%)",
};

function scoresOf({ summary }: Backtest): Score[] {
  return summary.rows.map((row) =>
    Object.fromEntries(summary.columns.map((column, at) => [column, row[at]])),
  );
}

/** Drops the columns in which no row has a figure. */
function scoreTable(headings: string[], rows: [lead: Cell[], score: Score | undefined][]): Table {
  const given = Object.entries(scoreColumns).filter(([id]) =>
    rows.some(([, score]) => typeof score?.[id] === "number"),
  );
  return {
    columns: [...headings, ...given.map(([, heading]) => heading)],
    rows: rows.map(([lead, score]) => [...lead, ...given.map(([id]) => score?.[id] ?? null)]),
  };
}

export function byMethod(trials: { title: string; trial: Backtest }[], year: number, place: string): Table {
  return scoreTable(
    ["Method", `Error for ${place} (%)`],
    trials.map(({ title, trial }) => [
      [title, outcomeIn(trial, year)?.percentError ?? null],
      scoresOf(trial).find((score) => score.year === year && score.size === "all"),
    ]),
  );
}

function sizeInWords(size: string): string {
  if (size === "all") return "All counties";
  return size
    .replace(/\d+/g, (digits) => formatNumber(Number(digits)))
    .replace("-", " to ")
    .replace("+", " or more");
}

export function bySize(trial: Backtest, year: number): Table {
  const scores = scoresOf(trial).filter((score) => score.year === year);
  return scoreTable(
    ["People in the county", "Counties"],
    scores.map((score) => [[sizeInWords(String(score.size)), score.counties ?? null], score]),
  );
}

export function byHorizon(trial: Backtest): Table {
  const scores = scoresOf(trial).filter((score) => score.size === "all");
  return scoreTable(
    ["Year", "Years ahead"],
    scores.map((score) => [[score.year ?? null, score.horizon ?? null], score]),
  );
}
