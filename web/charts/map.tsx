import { type GeoPath, type GeoProjection, geoCentroid, geoMercator, geoPath } from "d3-geo";
import type { JSX } from "preact";
import type { Ranking } from "../../wasm/types.ts";
import type { LegendEntry } from "../downloads/index.ts";
import type { Outlines } from "../platform/assets.ts";
import { wholeName } from "../state/view.ts";
import { formatSigned } from "../words/numbers.ts";
import type { Drawing } from "./chart.tsx";
import { textWidth } from "./labels.tsx";
import { palette } from "./palette.ts";

type Ranked = Ranking["places"][number];

/** Brown to teal, which readers with any common colour blindness can tell apart. */
const classes = [
  { below: -15, color: "#9a5a17", label: "Down over 15%" },
  { below: -7.5, color: "#d3a35f", label: "Down 7.5 to 15%" },
  { below: -2.5, color: "#efdcb4", label: "Down 2.5 to 7.5%" },
  { below: 2.5, color: "#e4e6e8", label: "Little change" },
  { below: 7.5, color: "#b5dfd8", label: "Up 2.5 to 7.5%" },
  { below: 15, color: "#5fb3a8", label: "Up 7.5 to 15%" },
  { below: Number.POSITIVE_INFINITY, color: "#12706a", label: "Up over 15%" },
];

export const mapLegend: LegendEntry[] = classes.map(({ color, label }) => ({ color, label, area: true }));

function changeColour(percent: number): string {
  return classes.find(({ below }) => percent < below)?.color ?? palette.grid;
}

interface ChangeMap {
  outlines: Outlines;
  counties: Ranked[];
  towns: (Ranked & { centre: [number, number] })[];
  chosen: string[];
}

/** The fills are the same in every theme, so what is drawn on them is too. */
const onFill = { text: "#1c2530", halo: "#ffffff", edge: "#7d8894" };

/** Turned to face the state, or Alaska's islands would lie at both edges. */
const facing = (outlines: Outlines): GeoProjection => geoMercator().rotate([-geoCentroid(outlines)[0], 0]);

export function heightPerWidth(outlines: Outlines): number {
  return geoPath(facing(outlines).fitWidth(1, outlines)).bounds(outlines)[1][1];
}

/** The chosen county first and then the largest, leaving out a name that would cover another. */
function countyNames({ outlines, chosen }: ChangeMap, path: GeoPath, width: number): JSX.Element[] {
  const size = outlines.features.length > 30 ? 9.5 : 11.5;
  const claim = (county: Outlines["features"][number]): number =>
    chosen.includes(String(county.id)) ? 1e9 : path.area(county);
  const taken: { x: number; y: number; half: number }[] = [];
  return outlines.features
    .toSorted((a, b) => claim(b) - claim(a))
    .flatMap((county) => {
      const [middleX, middleY] = path.centroid(county);
      const half = (textWidth(county.properties.name) * size) / 13 / 2.2;
      const x = Math.min(Math.max(middleX, half), width - half);
      const isFree = (y: number): boolean =>
        taken.every((other) => Math.abs(other.y - y) > size || Math.abs(other.x - x) > other.half + half);
      const y = [0, 0.6, -0.6, 1.2].map((shift) => middleY + shift * size).find(isFree);
      if (y === undefined) return [];
      taken.push({ x, y, half });
      return (
        <text key={county.id} x={x.toFixed(1)} y={(y + size / 3).toFixed(1)} font-size={size}>
          {county.properties.name}
        </text>
      );
    });
}

export function mapChart(map: ChangeMap, width: number): Drawing {
  const { outlines, counties, towns, chosen } = map;
  const height = Math.min(Math.round(width * heightPerWidth(outlines)), 600);
  const projection = facing(outlines).fitExtent(
    [
      [4, 4],
      [width - 4, height - 4],
    ],
    outlines,
  );
  const path = geoPath(projection).digits(1);
  const largest = Math.max(1, ...towns.map(({ start }) => start));
  const tip = ({ area, percentChange }: Ranked): JSX.Element => (
    <title>{`${wholeName(area)}: ${formatSigned(percentChange, 1)}%`}</title>
  );
  const look = ({ area, percentChange }: Ranked) => ({
    "data-area": area,
    fill: changeColour(percentChange),
    ...(chosen.includes(area) && { stroke: palette.ink, "stroke-width": 2.5 }),
  });
  const chosenLast = <Place extends Ranked>(places: Place[]): Place[] =>
    places.toSorted(
      (a, b) => Number(chosen.includes(a.area)) - Number(chosen.includes(b.area)) || b.start - a.start,
    );
  const shapeOf = (area: string) => outlines.features.find(({ id }) => id === area);

  const marks = (
    <>
      <g stroke={onFill.edge} stroke-width="0.6" stroke-linejoin="round">
        <path d={path(outlines) ?? ""} fill="var(--wash)" />
        {chosenLast(counties).map((county) => {
          const shape = shapeOf(county.area);
          return (
            shape && (
              <path key={county.area} d={path(shape) ?? ""} {...look(county)}>
                {tip(county)}
              </path>
            )
          );
        })}
        {chosenLast(towns).map((town) => {
          const [x = 0, y = 0] = projection(town.centre) ?? [];
          const radius = 1.5 + Math.sqrt(town.start / largest) * Math.min(width / 36, 13.5);
          return (
            <circle key={town.area} cx={x.toFixed(1)} cy={y.toFixed(1)} r={radius.toFixed(1)} {...look(town)}>
              {tip(town)}
            </circle>
          );
        })}
      </g>
      <g
        text-anchor="middle"
        pointer-events="none"
        fill={onFill.text}
        stroke={onFill.halo}
        stroke-width="3"
        stroke-linejoin="round"
        paint-order="stroke"
      >
        {countyNames(map, path, width)}
      </g>
    </>
  );
  return { height, marks };
}
