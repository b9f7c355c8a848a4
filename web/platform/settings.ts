import { fetchFile, singleFile } from "./assets.ts";
import { type ReadSettings, readSettings, standardSettings } from "./settings_format.ts";

async function loadSettings(): Promise<ReadSettings> {
  if (singleFile) return readSettings(document.getElementById("settings")?.textContent ?? "");
  try {
    return readSettings(new TextDecoder().decode(await fetchFile("settings.json")));
  } catch {
    return { settings: standardSettings(), problems: ["The file was not found beside index.html."] };
  }
}

export const { settings, problems: settingsProblems } = await loadSettings();
