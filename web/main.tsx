import { render } from "preact";
import { settings, settingsProblems } from "./platform/settings.ts";
import { App } from "./shell/app.tsx";
import { canRunEngine, NoWebAssembly, SettingsProblems } from "./shell/start_checks.tsx";
import "./styles/site.css";

document.title = settings.title;
for (const [name, color] of Object.entries(settings.colors)) {
  document.documentElement.style.setProperty(`--${name}`, color);
}

const root = document.getElementById("app") as HTMLElement;
root.replaceChildren();
render(
  <>
    <SettingsProblems problems={settingsProblems} />
    {canRunEngine() ? <App /> : <NoWebAssembly />}
  </>,
  root,
);
