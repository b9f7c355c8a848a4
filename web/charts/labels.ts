import type { RenderFunction } from "@observablehq/plot";
import { chartFont, chartFontSize } from "./chart.tsx";

const labelLineHeight = 15;
/** Between the end of the lines and their labels. */
export const labelGap = 14;

export interface EndLabel {
  text: string;
  value: number;
  colour: string;
  bold: boolean;
}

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
function spread<Label extends { text: string; y: number }>(labels: Label[], bottom: number): Label[] {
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

/** Labels in the right margin. One that had to move is tied to its line, lest it be read as a neighbour's. */
export function labelMark(labels: EndLabel[]): RenderFunction {
  return (_index, scales, _values, { width, height, marginRight }, { document }) => {
    const add = (
      parent: Element | null,
      name: string,
      attributes: Record<string, string | number>,
    ): SVGElement => {
      const node = document.createElementNS("http://www.w3.org/2000/svg", name);
      for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, String(value));
      parent?.append(node);
      return node;
    };
    const group = add(null, "g", { "text-anchor": "start" });
    const edge = width - marginRight;
    const wanted = labels.map((label) => {
      const y: number = scales.y?.(label.value);
      return { ...label, y, lineEnd: y };
    });
    for (const { text, y, lineEnd, colour, bold } of spread(wanted, height)) {
      if (bold && Math.abs(y - lineEnd) > labelLineHeight / 2) {
        add(group, "path", {
          d: `M${edge + 3},${lineEnd}L${edge + labelGap - 2},${y}`,
          stroke: colour,
          "stroke-width": 0.75,
        });
      }
      const block = add(group, "text", { fill: colour, "font-weight": bold ? 600 : 400 });
      text.split("\n").forEach((line, index, lines) => {
        const offset = (index - (lines.length - 1) / 2) * labelLineHeight;
        add(block, "tspan", { x: edge + labelGap, y: y + offset, dy: "0.32em" }).textContent = line;
      });
    }
    return group;
  };
}
