import type { JSX } from "preact";
import type { Projected } from "../state/place.ts";
import { formatNumber, formatSigned } from "../words/numbers.ts";

/** On a phone the chart has scrolled away by the time an edit is made, so the result stays above the controls. */
export function RunningTotal({ projected: { last, edited } }: { projected: Projected }): JSX.Element {
  return (
    <p class={edited ? "running-total changed" : "running-total"} aria-hidden="true">
      <span>
        <strong>{formatNumber(last.population)}</strong> in {last.year}
      </span>
      {edited && formatSigned(last.difference)}
    </p>
  );
}
