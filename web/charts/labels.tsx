import type { JSX } from "preact";
import { palette } from "./palette.ts";

export const lineHeight = 15;
/** Between the end of the lines and their labels. */
export const labelGap = 10;

/** In pixels, for bold text of 13. It is estimated, so that a chart can be drawn with no browser. */
export function textWidth(text: string): number {
  const wide = text.replace(/[^mwMW%]/g, "").length;
  const thin = text.replace(/[^ .,:()ijlft’-]/g, "").length;
  return Math.ceil(8.4 * text.length + 4 * wide - 3.6 * thin);
}

function shortened(word: string, width: number): string {
  let kept = word;
  while (kept.length > 1 && textWidth(kept) > width) kept = kept.slice(0, -1);
  return kept === word ? word : `${kept.slice(0, -1)}…`;
}

/** Breaks at spaces and hyphens to fit `width`, in at most `most` lines. */
export function wrap(text: string, width: number, most = 3): string[] {
  const lines: string[] = [];
  for (const word of text.match(/[^ -]+[ -]*/g) ?? []) {
    const joined = (lines.at(-1) ?? "") + word;
    if (lines.length > 0 && (lines.length === most || textWidth(joined.trim()) <= width))
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => shortened(line.trim(), width));
}

/** Text that can be read over lines and bands. */
export const halo = {
  stroke: palette.paper,
  "stroke-width": 3,
  "stroke-linejoin": "round",
  "paint-order": "stroke",
} as const;

export interface EndLabel {
  /** The line's name, if it is not in a key. */
  name: string[];
  value: string;
  /** In the data's units. */
  at: number;
  colour: string;
}

const rowsOf = ({ name, value }: EndLabel): string[] => (value ? [...name, value] : name);
export const labelHeight = (label: EndLabel): number =>
  rowsOf(label).length * lineHeight + (label.name.length > 0 ? 5 : 0);
export const labelWidth = (label: EndLabel): number => Math.max(0, ...rowsOf(label).map(textWidth));

/** Labels in the right margin, just far enough apart to be read. One that had to move is tied to its line. */
export function endLabels(
  labels: EndLabel[],
  y: (value: number) => number,
  left: number,
  bottom: number,
): JSX.Element[] {
  const placed = labels
    .map((label) => ({ label, y: y(label.at), half: labelHeight(label) / 2 }))
    .sort((a, b) => a.y - b.y);
  let edge = 0;
  for (const place of placed) {
    place.y = Math.max(place.y, edge + place.half);
    edge = place.y + place.half;
  }
  edge = bottom;
  for (const place of placed.toReversed()) {
    place.y = Math.min(place.y, edge - place.half);
    edge = place.y - place.half;
  }
  return placed.map(({ label, y: middle }, index) => (
    <g key={index} fill={label.colour}>
      {label.value && Math.abs(middle - y(label.at)) > lineHeight / 2 && (
        <path
          d={`M${left + 2},${y(label.at)}L${left + labelGap - 2},${middle}`}
          stroke={label.colour}
          stroke-width="0.75"
        />
      )}
      {rowsOf(label).map((row, at, rows) => (
        <text
          key={at}
          x={left + labelGap}
          y={middle + 4 + (at - (rows.length - 1) / 2) * lineHeight}
          font-weight={at < label.name.length ? undefined : 700}
        >
          {row}{" "}
        </text>
      ))}
    </g>
  ));
}

export interface KeyEntry {
  label: string;
  colour: string;
  dash?: string;
  /** For a band. */
  opacity?: number;
}

/** The lines' names under a narrow chart, in as many rows as they need. */
export function chartKey(
  entries: KeyEntry[],
  width: number,
  top: number,
): { height: number; marks: JSX.Element[] } {
  const [sample, rowHeight] = [24, 19];
  let [left, rows] = [Number.POSITIVE_INFINITY, 0];
  const marks = entries.map(({ label, colour, dash, opacity }) => {
    const [text = ""] = wrap(label, width - sample, 1);
    const room = sample + 0.92 * textWidth(text);
    if (left + room > width) [left, rows] = [0, rows + 1];
    const [x, y] = [left, top + rows * rowHeight - 5];
    left += room + 12;
    return (
      <g key={label}>
        <path
          d={`M${x},${y - 4}h${sample - 5}`}
          stroke={colour}
          stroke-width={opacity ? 11 : 2.5}
          stroke-opacity={opacity}
          stroke-dasharray={dash}
        />
        <text x={x + sample} y={y}>
          {text}
        </text>
      </g>
    );
  });
  return { height: rows * rowHeight, marks };
}
