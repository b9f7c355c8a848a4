// The files through which the C++ tests get each working's figures.
import type { Figures } from "./arithmetic.ts";
import { figures as forecasts } from "./forecasts.ts";
import { figures as hamilton_perry } from "./hamilton_perry.ts";
import { figures as maine_2010 } from "./maine_2010.ts";
import { figures as maine_2021 } from "./maine_2021.ts";
import { figures as michigan_2024 } from "./michigan_2024.ts";
import { figures as minnesota_2017 } from "./minnesota_2017.ts";
import { figures as north_carolina_2024 } from "./north_carolina_2024.ts";
import { figures as recommended } from "./recommended.ts";

const workings = {
  forecasts,
  hamilton_perry,
  maine_2010,
  maine_2021,
  michigan_2024,
  minnesota_2017,
  north_carolina_2024,
  recommended,
};

export const figuresFolder = new URL("figures/", import.meta.url);

/** A line for each figure: its name, " = ", and its numbers. */
function textOf(figures: Figures): string {
  return Object.entries(figures)
    .map(([name, values]) => `${name} = ${[values].flat().join(" ")}\n`)
    .join("");
}

export const figureFiles = Object.entries(workings).map(([name, figures]) => ({
  name: `${name}.txt`,
  text: textOf(figures),
}));
