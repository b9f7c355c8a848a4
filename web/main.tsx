import { render } from "preact";
import { App } from "./app.tsx";
import { NoWebAssembly, SettingsProblems } from "./platform/messages.tsx";
import { settings, settingsProblems } from "./platform/settings.ts";
import { canRunEngine } from "./platform/support.ts";
import "./platform/platform.css";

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
