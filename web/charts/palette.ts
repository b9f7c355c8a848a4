/** The style sheet gives each a color for light, dark and forced colors. A saved picture takes the light ones. */
export const palette = {
  ink: "var(--ink)",
  muted: "var(--muted)",
  grid: "var(--line)",
  paper: "var(--paper)",
  accent: "var(--accent)",
  edit: "var(--edit)",
  official: "var(--purple)",
  gain: "var(--teal)",
};

export const dashes = { solid: undefined, dashed: "7 4", dotted: "1.5 4", mixed: "9 3 2 3" };

const seriesColours = ["accent", "rust", "teal", "purple", "rose", "olive", "muted"].map(
  (name) => `var(--${name})`,
);
const seriesDashes = [dashes.solid, dashes.dashed, dashes.dotted, dashes.mixed, "3 3", "14 4", "6 3 1 3 1 3"];

/** The look of the nth of several lines; no two of the first seven share a colour or a dash. */
export function seriesStyle(index: number): { colour: string; dash?: string } {
  return {
    colour: seriesColours[index % seriesColours.length] ?? palette.ink,
    dash: seriesDashes[index % seriesDashes.length],
  };
}
