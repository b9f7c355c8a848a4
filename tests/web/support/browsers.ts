import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The program named by the environment variable `setting`, or else the first of `names` on the PATH. */
export function findProgram(setting: string, names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[setting] ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`${names[0]} is not on the PATH. Install it, or set ${setting} to its path.`);
  return found;
}

export function chromiumOptions(): { executablePath: string; args: string[] } {
  return {
    executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: ["--disable-gpu", "--disable-quic"],
  };
}
