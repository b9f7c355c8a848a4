import { render } from "preact";
import { applyLook, firstAnswerHolds } from "./platform/first_answer.ts";
import { settings, settingsProblems } from "./platform/settings.ts";
import { App } from "./shell/app.tsx";
import { canRunEngine, NoWebAssembly, SettingsProblems } from "./shell/start_checks.tsx";
import "./styles/site.css";

applyLook(settings);

// The page is made out of sight while the answer that was drawn into it stands, and then takes its place.
const root = Object.assign(document.createElement("div"), { id: "app" });
function wake(): void {
  if (!root.isConnected) document.getElementById("app")?.replaceWith(root);
}
const canRun = canRunEngine();
if (!canRun || settingsProblems.length > 0 || !firstAnswerHolds(settings)) wake();
addEventListener("hashchange", wake, { once: true });

render(
  <>
    <SettingsProblems problems={settingsProblems} />
    {canRun ? <App onAwake={wake} /> : <NoWebAssembly />}
  </>,
  root,
);
