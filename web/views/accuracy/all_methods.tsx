import type { JSX } from "preact";
import type { Backtest, BacktestRequest } from "../../../wasm/types.ts";
import { DataTable } from "../../components/data_table.tsx";
import { Answered } from "../../components/message.tsx";
import { messageOf } from "../../state/messages.ts";
import { useAnswer } from "../../state/use_answer.ts";
import { areaName, methods } from "../../state/view.ts";
import { byMethod } from "./tables.ts";
import { backtest, tuningCaution, wasTunedOn } from "./trial.ts";

type Question = Omit<BacktestRequest, "methods">;

interface Trials {
  ran: { title: string; trial: Backtest }[];
  refused: { title: string; why: string }[];
}

/** One at a time, so that a method which lacks its inputs for that year does not stop the others. */
async function tryEach(question: Question): Promise<Trials> {
  const trials: Trials = { ran: [], refused: [] };
  for (const { id, title } of [...methods.value, { id: "no-change", title: "Assuming no change" }]) {
    await backtest({ ...question, methods: [id] }).then(
      (trial) => trials.ran.push({ title, trial }),
      (error) => trials.refused.push({ title, why: messageOf(error) }),
    );
  }
  return trials;
}

export function AllMethods({ question }: { question: Question }): JSX.Element {
  return (
    <Answered answer={useAnswer(question, tryEach)}>
      {({ ran, refused }, { launch, to, areas: [area = ""] = [] }) => (
        <section class="section stack scores">
          <h2>
            Every method, from {launch} to {to}
          </h2>
          <p>
            The first figure is for {areaName(area)}, and is above zero if too high. The others are over all
            counties.
          </p>
          <DataTable label="Every method" table={byMethod(ran, to, areaName(area))} />
          {ran
            .filter(({ trial }) => wasTunedOn(trial))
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
