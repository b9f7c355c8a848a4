import { chartFont, chartFontSize } from "./chart.tsx";

export const labelLineHeight = 15;

const ruler = document.createElement("canvas").getContext("2d");
if (ruler) ruler.font = `600 ${chartFontSize}px ${chartFont}`;

/** In pixels, when set in bold. */
export function textWidth(text: string): number {
  return Math.ceil(Math.max(...text.split("\n").map((line) => ruler?.measureText(line).width ?? 0)));
}

export function labelHeight(text: string): number {
  return text.split("\n").length * labelLineHeight + 5;
}

function shortened(word: string, width: number): string {
  let kept = word;
  while (kept.length > 1 && textWidth(kept) > width) kept = kept.slice(0, -1);
  return kept === word ? word : `${kept.slice(0, -1)}…`;
}

/** Breaks at spaces and hyphens to fit `width`, in at most four lines. */
export function wrap(text: string, width: number): string {
  const lines: string[] = [];
  for (const word of text.match(/[^ -]+[ -]*/g) ?? []) {
    const joined = (lines.at(-1) ?? "") + word;
    if (lines.length > 0 && (lines.length === 4 || textWidth(joined.trim()) <= width))
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => shortened(line.trim(), width)).join("\n");
}

/** Moves labels, whose `y` is in pixels, just far enough apart to be read, and keeps them above `bottom`. */
export function spread<Label extends { text: string; y: number }>(labels: Label[], bottom: number): Label[] {
  const halfHeight = (label: Label): number => labelHeight(label.text) / 2;
  const placed = labels.map((label) => ({ ...label })).sort((a, b) => a.y - b.y);
  let edge = 0;
  for (const label of placed) {
    label.y = Math.max(label.y, edge + halfHeight(label));
    edge = label.y + halfHeight(label);
  }
  edge = bottom;
  for (const label of placed.toReversed()) {
    label.y = Math.min(label.y, edge - halfHeight(label));
    edge = label.y - halfHeight(label);
  }
  return placed;
}
