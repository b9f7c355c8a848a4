import { chartFontSize } from "./chart.tsx";

export const labelLineHeight = 15;
/** Wide enough for the common system fonts, since text cannot be measured before it is drawn. */
const characterWidth = chartFontSize * 0.58;

export function textWidth(text: string): number {
  return Math.max(...text.split("\n").map((line) => line.length)) * characterWidth;
}

/** Breaks at spaces to fit `width`, and shortens a word that is too long by itself. */
export function wrap(text: string, width: number): string {
  const most = Math.floor(width / characterWidth);
  const lines: string[] = [];
  for (const whole of text.split(" ")) {
    const word = whole.length > most ? `${whole.slice(0, most - 1)}…` : whole;
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= most)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.join("\n");
}

/** Moves labels, whose `y` is in pixels, just far enough apart to be read, and keeps them above `bottom`. */
export function spread<Label extends { text: string; y: number }>(labels: Label[], bottom: number): Label[] {
  const halfHeight = (label: Label): number => (label.text.split("\n").length * labelLineHeight + 5) / 2;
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
