import type { JSX } from "preact";
import type { Backtest, BacktestRequest, Table } from "../../../wasm/types.ts";
import { DataTable } from "../../components/data_table.tsx";
import { Answered } from "../../components/message.tsx";
import {
  runBacktest,
  type Score,
  scoresOf,
  sizeInWords,
  tuningCaution,
  wasTunedOn,
  yearOf,
} from "../../figures/backtest.tsx";
import { useAnswer } from "../../state/answers.ts";
import { messageOf } from "../../state/messages.ts";
import { areaName, methods } from "../../state/view.ts";

type Cell = Table["rows"][number][number];

const scoreColumns = {
  mean_absolute_percent_error: "Mean miss (%)",
  median_absolute_percent_error: "Median miss (%)",
  bias_percent: "Bias (%)",
  age_sex_mean_percent_error: "Mean miss by age and sex (%)",
  age_sex_median_percent_error: "Median miss by age and sex (%)",
  range_coverage_percent: "Inside the likely range (%)",
};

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

function byMethod(backtests: { title: string; backtest: Backtest }[], year: number, place: string): Table {
  return scoreTable(
    ["Method", `Error for ${place} (%)`],
    backtests.map(({ title, backtest }) => [
      [title, yearOf(backtest, year)?.percentError ?? null],
      scoresOf(backtest.summary).find((score) => score.year === year && score.size === "all"),
    ]),
  );
}

export function bySize(backtest: Backtest, year: number, ofTowns: boolean): Table {
  const scores = scoresOf(ofTowns ? backtest.towns : backtest.summary).filter((score) => score.year === year);
  return scoreTable(
    ofTowns ? ["People in the town", "Towns"] : ["People in the county", "Counties"],
    scores.map((score) => [[sizeInWords(String(score.size)), score.towns ?? score.counties ?? null], score]),
  );
}

export function byHorizon(backtest: Backtest): Table {
  const scores = scoresOf(backtest.summary).filter((score) => score.size === "all");
  return scoreTable(
    ["Year", "Years ahead"],
    scores.map((score) => [[score.year ?? null, score.horizon ?? null], score]),
  );
}

type Question = Omit<BacktestRequest, "methods">;

interface Backtests {
  ran: { title: string; backtest: Backtest }[];
  refused: { title: string; why: string }[];
}

/** One at a time, so that a method which lacks its inputs for that year does not stop the others. */
async function tryEach(question: Question): Promise<Backtests> {
  const backtests: Backtests = { ran: [], refused: [] };
  for (const { id, title } of [...methods.value, { id: "no-change", title: "Assuming no change" }]) {
    await runBacktest({ ...question, methods: [id] }).then(
      (backtest) => backtests.ran.push({ title, backtest }),
      (error) => backtests.refused.push({ title, why: messageOf(error) }),
    );
  }
  return backtests;
}

export function AllMethods({ question }: { question: Question }): JSX.Element {
  return (
    <Answered answer={useAnswer(question, tryEach)}>
      {({ ran, refused }, { launch, to, areas: [area = ""] = [] }) => (
        <section class="section stack">
          <h2>
            Every method, from {launch} to {to}
          </h2>
          <p>
            The first figure is for {areaName(area)}, and is above zero if too high. The others are over all
            counties.
          </p>
          <DataTable label="Every method" table={byMethod(ran, to, areaName(area))} />
          {ran
            .filter(({ backtest }) => wasTunedOn(backtest))
            .map(({ title }) => (
              <p key={title} class="hint">
                {title}: {tuningCaution}
              </p>
            ))}
          {refused.length > 0 && (
            <ul class="notes">
              {refused.map(({ title, why }) => (
                <li key={title}>
                  <strong>{title} cannot be run from that year.</strong> {why}
                </li>
              ))}
            </ul>
          )}
        </section>
      )}
    </Answered>
  );
}
