import { build, type Rolldown } from "vite";
import { fromRoot } from "./paths.ts";

/** One file and what it imports, as a classic script. */
export async function standaloneScript(entry: string, define: Record<string, string> = {}): Promise<string> {
  const [result] = (await build({
    configFile: false,
    logLevel: "warn",
    define,
    build: { write: false, lib: { entry: fromRoot(entry), formats: ["iife"], name: "popcast" } },
  })) as Rolldown.RolldownOutput[];
  return result?.output[0].code ?? "";
}
