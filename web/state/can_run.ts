import type { PlaceRequest } from "../../wasm/types.ts";
import { background } from "../engine/index.ts";
import { useAnswer } from "./answers.ts";
import { messageOf } from "./messages.ts";

/** Tries each choice away from the sliders' worker, and gives the reason for each that cannot run, by its key. */
export function useRefusals(choices: Record<string, PlaceRequest>): Record<string, string> {
  const { value, busy } = useAnswer(choices, async (asked) => {
    const refusals: Record<string, string> = {};
    for (const [key, request] of Object.entries(asked)) {
      await background.ensureDataset(request.data);
      await background.engine.place(request).catch((error) => {
        refusals[key] = messageOf(error).replace(/^Scenario, change \d+: /, "");
      });
    }
    return refusals;
  });
  return (!busy && value) || {};
}
