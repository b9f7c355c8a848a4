import type { JSX } from "preact";
import { settings } from "../platform/settings.ts";

/** A function that builds a SIMD vector inside a `try`: the two extensions that the engine is compiled with. */
const probe = Uint8Array.of(
  ...[0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0],
  ...[10, 13, 1, 11, 0, 6, 64, 65, 0, 253, 15, 26, 25, 11, 11],
);

/** Compiles the probe instead of validating it, since a policy may forbid only the compiling. */
export function canRunEngine(): boolean {
  try {
    return Boolean(new WebAssembly.Module(probe) && DecompressionStream && Worker);
  } catch {
    return false;
  }
}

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
