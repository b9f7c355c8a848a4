import type { JSX } from "preact";
import { settings } from "./settings.ts";

export function NoWebAssembly(): JSX.Element {
  return (
    <main class="site-message">
      <h1>{settings.title}</h1>
      <p role="alert">
        This page works out its figures on your own device, which needs WebAssembly. Your browser does not
        have it, or has it turned off.
      </p>
      <p>
        Open the page in a current version of Chrome, Edge, Firefox or Safari. If you use a lockdown or
        enhanced security mode, make an exception for this site.
      </p>
    </main>
  );
}

export function SettingsProblems({ problems }: { problems: string[] }): JSX.Element | null {
  if (problems.length === 0) return null;
  return (
    <div class="site-problems" role="alert">
      <p>
        <strong>This site's settings.json needs correcting.</strong> Standard settings stand in for these:
      </p>
      <ul>
        {problems.map((problem) => (
          <li key={problem}>{problem}</li>
        ))}
      </ul>
    </div>
  );
}
