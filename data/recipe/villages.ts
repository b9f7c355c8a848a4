// Places that people search for but that have no figures, each with the town or county that holds it.
import { readdirSync } from "node:fs";
import { csvLine, readText } from "./csv.ts";
import { holds, readOutlines } from "./maine_map.ts";
import type { Observation } from "./observations.ts";
import { countiesOfPlaces, counts2010, countyOf, gazetteer, type Listed, placeCodeOf } from "./places.ts";

/** The Building Permits Survey files each village that issues permits under its township. The newest year wins. */
function townshipsOfVillages(sources: string): Map<string, string> {
  const townships = new Map<string, string>();
  for (const file of readdirSync(`${sources}/permits`)
    .filter((name) => name.startsWith("places-"))
    .sort()) {
    const [header = [], , ...rows] = readText(`${sources}/permits/${file}`)
      .split(/\r?\n/)
      .map((line) => line.split(",").map((field) => field.trim()));
    const columns = ["State", "County", "FIPS Place", "FIPS MCD"].map((name) => header.indexOf(name));
    if (columns.includes(-1)) continue; // The earliest files have no FIPS codes.
    for (const row of rows) {
      const [state, county, place, township] = columns.map((column) => row[column]);
      townships.set(`${state}${place}`, `${state}${county}${township}`);
    }
  }
  return townships;
}

/** "Northeast Harbor CDP" is the community of Northeast Harbor; townships keep the word, as people use it. */
function nameAndKind(listed: string): [string, string] {
  const [, name = listed, ending = "township"] =
    /^(.*) (CDP|UT|village|town|city|township)$/.exec(listed) ?? [];
  if (ending === "township") return [name === listed ? listed : `${name} Township`, ending];
  return [name, { CDP: "community", UT: "unorganized territory" }[ending] ?? ending];
}

/** The lines of data/villages.csv for one state, whose figures are `rows`. */
export function villagesOf(sources: string, state: string, rows: Observation[]): string[] {
  const towns = new Map(
    rows
      .filter(({ area, name }) => area.length === 10 && area.startsWith(state) && name)
      .map(({ area, name }) => [area, name ?? ""]),
  );
  const withFigures = new Set([...towns.keys()].map(placeCodeOf));
  const reach = countiesOfPlaces(sources);
  const counts = counts2010(sources, "places", state);
  const townships = townshipsOfVillages(sources);
  const outlines = state === "23" ? readOutlines(sources) : [];

  /** A town only where a source names it; else the main county; else each of its counties. */
  function holdersOf(place: Listed, counties: string[]): string[] {
    const outline = outlines.find((town) => holds(town, Number(place.longitude), Number(place.latitude)));
    const town = outline?.code ?? townships.get(place.code);
    if (town && towns.has(town) && counties.includes(countyOf(town))) return [town];
    const main = counts.get(place.code)?.text("County GEOID");
    return main && (counties.includes(main) || counties.length === 0) ? [main] : counties;
  }

  const places = gazetteer(sources, "places", state)
    .filter(({ code }) => !withFigures.has(code))
    .flatMap((place) => {
      const [name, kind] = nameAndKind(place.name);
      const counties = reach.get(place.code) ?? [];
      // A search for the centre of a town finds the town by itself.
      return holdersOf(place, counties)
        .filter((holder) => towns.get(holder) !== `${name} town`)
        .map((holder) => csvLine([name, kind, holder, counties.length > 1 ? "yes" : ""]));
    });
  const subdivisions = gazetteer(sources, "subdivisions", state)
    .filter(({ code, name }) => !withFigures.has(placeCodeOf(code)) && /^\D+ (township|UT)$/.test(name))
    .map(({ code, name }) => csvLine([...nameAndKind(name), countyOf(code), ""]));
  return [...places, ...subdivisions];
}
