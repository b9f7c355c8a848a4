/** A bundler cannot tell which names a program will give, so it ships every state to one that imports this. */
import { wrongArgument } from "../arguments.ts";
import type { StateFile } from "./open.ts";
import { stateFiles } from "./state_files.js";

export function stateNamed(name: string): StateFile {
  const state = stateFiles.find(({ id }) => id === name);
  if (state) return state;
  throw wrongArgument("open: a state", name, `one of: ${stateFiles.map(({ id }) => id).join(", ")}`);
}
