import type { JSX, TargetedKeyboardEvent } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Ranking } from "../../../wasm/types.ts";
import { TableFrame } from "../../components/data_table.tsx";

import { choosePlace, setOption } from "../../state/actions.ts";
import { option, view, wholeName } from "../../state/view.ts";
import { formatNumber, formatSigned } from "../../words/numbers.ts";

const fields = ["name", "start", "end", "change", "percentChange"] as const;
type Field = (typeof fields)[number];

/** The address holds a field's name, with "-" before it for the largest first. */
function chosenOrder(): { field: Field; descending: boolean } {
  const text = option("sort") ?? "";
  const field = fields.find((name) => name === text.replace(/^-/, ""));
  return field ? { field, descending: text.startsWith("-") } : { field: "percentChange", descending: true };
}

function Heading({ field, label }: { field: Field; label: string }): JSX.Element {
  const order = chosenOrder();
  const active = order.field === field;
  const nextDescending = active ? !order.descending : field !== "name";
  return (
    <th
      scope="col"
      class={field === "name" ? undefined : "number"}
      aria-sort={active ? (order.descending ? "descending" : "ascending") : undefined}
    >
      <button
        type="button"
        class="link"
        onClick={() => setOption("sort", (nextDescending ? "-" : "") + field)}
      >
        {label}
        {active && <span aria-hidden="true">{order.descending ? "\u00a0↓" : "\u00a0↑"}</span>}
      </button>
    </th>
  );
}

/** The list is one tab stop, and the arrow keys move within it. */
function moveByKey(event: TargetedKeyboardEvent<HTMLButtonElement>): void {
  const buttons = [...(event.currentTarget.closest("tbody")?.querySelectorAll("button") ?? [])];
  const at = buttons.indexOf(event.currentTarget);
  const to = {
    ArrowDown: at + 1,
    ArrowUp: at - 1,
    PageDown: at + 10,
    PageUp: at - 10,
    Home: 0,
    End: buttons.length,
  }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  buttons[Math.min(Math.max(to, 0), buttons.length - 1)]?.focus();
}

export function RankingTable({ ranking }: { ranking: Ranking }): JSX.Element {
  const section = useRef<HTMLElement>(null);
  const { field, descending } = chosenOrder();
  const chosen = view.value.areas;
  const places = ranking.places.toSorted(
    (a, b) =>
      (field === "name" ? a.name.localeCompare(b.name, "en") : a[field] - b[field]) * (descending ? -1 : 1),
  );

  const stop = (places.find(({ area }) => chosen.includes(area)) ?? places[0])?.area;

  // Brings the chosen row into view within the table, without moving the page.
  useEffect(() => {
    const frame = section.current?.querySelector(".table-frame");
    const row = section.current?.querySelector<HTMLElement>("tr.chosen");
    if (frame && row && !frame.contains(document.activeElement))
      frame.scrollTop = row.offsetTop - frame.clientHeight / 2;
  }, [chosen, ranking]);

  return (
    <section class="figure ranking" ref={section}>
      <h2>Ranking</h2>
      <p class="visually-hidden">The arrow keys move between its places.</p>
      <TableFrame label={`Places ranked by their change from ${ranking.from} to ${ranking.year}`}>
        <thead>
          <tr>
            <Heading field="name" label="Place" />
            <Heading field="start" label={String(ranking.from)} />
            <Heading field="end" label={String(ranking.year)} />
            <Heading field="change" label="Change" />
            <Heading field="percentChange" label="Percent" />
          </tr>
        </thead>
        <tbody>
          {places.map(({ area, start, end, change, percentChange }) => (
            <tr key={area} class={chosen.includes(area) ? "chosen" : undefined}>
              <th scope="row">
                <button
                  type="button"
                  class="link"
                  aria-current={chosen.includes(area)}
                  tabIndex={area === stop ? 0 : -1}
                  onKeyDown={moveByKey}
                  onClick={() => choosePlace(area)}
                >
                  {wholeName(area)}
                </button>
              </th>
              <td class="number">{formatNumber(start)}</td>
              <td class="number">{formatNumber(end)}</td>
              <td class="number">{formatSigned(change)}</td>
              <td class="number">{formatSigned(percentChange, 1)}%</td>
            </tr>
          ))}
        </tbody>
      </TableFrame>
    </section>
  );
}
