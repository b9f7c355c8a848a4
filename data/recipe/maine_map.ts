import { readText } from "./csv.ts";

export interface Town {
  name: string;
  latitude: string;
  longitude: string;
}

/** Former codes, and the place that holds that land today. */
const successors: Record<string, string> = {
  "2300302760": "Bancroft UT",
  "2300311020": "South Aroostook UT", // Cary
  "2300356205": "Central Aroostook UT", // Oxbow
  "2300742765": "East Central Franklin UT", // Madrid
  "2300943475": "Marshall Island UT",
  "2300978920": "Verona Island town",
  "2301584135": "Westport Island town",
  "2301742835": "North Oxford UT", // Magalloway
  "2301957937": "Penobscot Indian Island Reservation",
  "2302101920": "Southeast Piscataquis UT", // Atkinson
  "2302911755": "North Washington UT", // Centerville
  "2303165760": "Sanford city",
};

/** Points of longitude and latitude. */
type Ring = number[][];

/** A ring's centroid, with its area in square degrees. */
function centroid(points: Ring): { x: number; y: number; area: number } {
  let [x, y, twiceArea] = [0, 0, 0];
  for (const [index, [x0 = 0, y0 = 0]] of points.entries()) {
    const [x1 = 0, y1 = 0] = points[(index + 1) % points.length] ?? [];
    const cross = x0 * y1 - x1 * y0;
    x += (x0 + x1) * cross;
    y += (y0 + y1) * cross;
    twiceArea += cross;
  }
  return { x: x / (3 * twiceArea), y: y / (3 * twiceArea), area: Math.abs(twiceArea) / 2 };
}

interface Outline {
  code: string;
  name: string;
  pieces: Ring[];
  holes: Ring[];
}

/** Maine's county subdivisions of 2023. */
export function readOutlines(sources: string): Outline[] {
  const placemarks = readText(`${sources}/towns/cb_2023_23_cousub_500k.kml`).split("<Placemark").slice(1);
  return placemarks.map((placemark) => {
    const field = (name: string): string | undefined => placemark.match(`name="${name}">([^<]+)<`)?.[1];
    const rings = (side: string): Ring[] =>
      [...placemark.matchAll(new RegExp(`<${side}BoundaryIs>[^]*?<coordinates>([^<]+)`, "g"))].map(
        ([, ring = ""]) =>
          ring
            .trim()
            .split(/\s+/)
            .map((point) => point.split(",").map(Number)),
      );
    const [code, name] = [field("GEOID"), field("NAMELSAD")];
    if (!code || !name) throw new Error(`Town ${code} lacks a code or a name.`);
    return { code, name, pieces: rings("outer"), holes: rings("inner") };
  });
}

/** A line drawn east from a point inside crosses the town's edges an odd number of times. */
export function holds({ pieces, holes }: Outline, x: number, y: number): boolean {
  const crossings = [...pieces, ...holes].flatMap((ring) =>
    ring.filter(([x0 = 0, y0 = 0], index) => {
      const [x1 = 0, y1 = 0] = ring[(index + 1) % ring.length] ?? [];
      return y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);
    }),
  );
  return crossings.length % 2 === 1;
}

/** A town's centre is that of its largest piece, so not out at sea. */
export function readTowns(sources: string): Map<string, Town> {
  const towns = new Map<string, Town>();
  for (const { code, name, pieces } of readOutlines(sources)) {
    const [largest] = pieces.map(centroid).sort((a, b) => b.area - a.area);
    if (!largest) throw new Error(`Town ${code} lacks an outline.`);
    towns.set(code, { name, latitude: largest.y.toFixed(3), longitude: largest.x.toFixed(3) });
  }
  return towns;
}

/** The code that a place has today. */
export function todaysCode(towns: Map<string, Town>, code: string): string {
  if (towns.has(code)) return code;
  for (const [candidate, town] of towns) {
    if (candidate.startsWith(code.slice(0, 5)) && town.name === successors[code]) return candidate;
  }
  throw new Error(`Town ${code} is not on today's map. Name its successor in maine_map.ts.`);
}
