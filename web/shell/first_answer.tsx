// Run in Node by scripts/site/first_answer.ts, and no part of the page's scripts.
import { render } from "preact-render-to-string";
import type { Engine } from "../../wasm/types.ts";
import { firstAnswerKey } from "../platform/first_answer.ts";
import { settings } from "../platform/settings.ts";
import { pending } from "../state/actions.ts";
import { addressOf } from "../state/address.ts";
import { projected } from "../state/answers.ts";
import { checkView } from "../state/check.ts";
import { dataset, defaultView, methods, placeName, placeRequest, view } from "../state/view.ts";
import { App } from "./app.tsx";

/** The first screen as HTML, with its controls disabled. `engine` holds the site's first state. */
export function drawFirstAnswer(engine: Engine): string {
  const info = engine.describe(defaultView().data);
  const [checked, problems] = checkView(defaultView(), info, engine.methods(), ["overview"]);
  if (problems.length > 0) throw new Error(`web/settings.json: ${problems.join(" ")}`);
  [methods.value, dataset.value, view.value, pending.value] = [engine.methods(), info, checked, undefined];
  const answer = projected(placeName.value, placeRequest.value, engine.place(placeRequest.value));
  return render(
    <div id="app" data-key={firstAnswerKey(settings)} data-address={addressOf()}>
      <p class="site-message until-checked">Loading the projections…</p>
      <div class="drawn">
        <noscript>
          <p class="site-problems">To look up another place or change an assumption, turn on JavaScript.</p>
        </noscript>
        <App drawn={answer} />
      </div>
    </div>,
  ).replace(/<(button|input|select)\b/g, "<$1 disabled");
}
