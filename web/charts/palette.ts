import { settings } from "../platform/settings.ts";

/** Literal colours, not CSS variables, so that a chart saved as a picture needs no style sheet. */
export const palette = {
  ink: "#1c2530",
  muted: "#55616e",
  grid: "#e2e6ea",
  paper: "#ffffff",
  accent: settings.colors.accent,
  edit: "#b4490b",
  official: "#6b4c9a",
  gain: "#1f6f6b",
  loss: "#9a4a1c",
};

export const dashes = { solid: undefined, dashed: "7 4", dotted: "1.5 4", mixed: "9 3 2 3" };

const seriesColours = [palette.accent, "#9a4a1c", "#1f6f6b", "#6b4c9a", "#a12f5e", "#6d6412", "#55616e"];
const seriesDashes = [dashes.solid, dashes.dashed, dashes.dotted, dashes.mixed, "3 3", "14 4", "6 3 1 3 1 3"];

/** The look of the nth of several lines; no two of the first seven share a colour or a dash. */
export function seriesStyle(index: number): { colour: string; dash?: string } {
  return {
    colour: seriesColours[index % seriesColours.length] ?? palette.ink,
    dash: seriesDashes[index % seriesDashes.length],
  };
}
