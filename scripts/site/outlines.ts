import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Feature } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";

/** Four decimals of a degree are about ten metres, finer than the atlas itself. */
const rounded = (_: string, value: unknown): unknown =>
  typeof value === "number" ? Number(value.toFixed(4)) : value;

/** GeoJSON of each state's counties, by the state's FIPS code. Every state is cut, for imported data. */
export function outlinesByState(): Map<string, string> {
  const path = createRequire(import.meta.url).resolve("us-atlas/counties-10m.json");
  const atlas: Topology<{ counties: GeometryCollection }> = JSON.parse(readFileSync(path, "utf8"));
  const states = new Map<string, Feature[]>();
  for (const county of feature(atlas, atlas.objects.counties).features) {
    const state = String(county.id).slice(0, 2);
    states.set(state, [...(states.get(state) ?? []), county]);
  }
  return new Map(
    [...states].map(([state, features]) => [
      state,
      JSON.stringify({ type: "FeatureCollection", features }, rounded),
    ]),
  );
}
