import type { FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { hasAsset, readAsset } from "./assets.ts";

/** Longitude and latitude. Each feature's `id` is its county's FIPS code. */
export type Outlines = FeatureCollection<Polygon | MultiPolygon, { name: string }>;

/** The counties of a state, by its two-digit FIPS code; undefined for a code that is no state's. */
export async function countyOutlines(state: string): Promise<Outlines | undefined> {
  const name = `outlines-${state}`;
  if (!hasAsset(name)) return undefined;
  return JSON.parse(new TextDecoder().decode(await readAsset(name)));
}
