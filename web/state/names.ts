// What places are called. Nothing here depends on which data set is open.
import type { AreaInfo } from "../../wasm/types.ts";

/** "Portland" and "Canton Township", where the Census Bureau writes "Portland city" and "Canton charter township". */
export function plainName({ name, level, kind }: AreaInfo): string {
  if (level !== "town") return name;
  if (kind === "township") return name.replace(/( charter)? township$/, " Township");
  const isLeftOut = ["city", "town", "village"].includes(kind) && name.endsWith(` ${kind}`);
  return isLeftOut ? name.slice(0, -kind.length - 1) : name;
}

/** Each area's place: itself, or all the parts of a city in several counties, which share a name and five digits. */
export function placesByCode(areas: AreaInfo[]): Map<string, AreaInfo[]> {
  const cities = new Map<string, AreaInfo[]>();
  return new Map(
    areas.map((area) => {
      const key = area.code.replace(/^(\d\d)\d{3}(\d{5})$/, `$1 $2 ${area.name}`);
      const parts = cities.get(key) ?? [];
      cities.set(key, parts);
      parts.push(area);
      return [area.code, parts];
    }),
  );
}

/** "Benton, Sherburne, and Stearns counties". */
export function countyList(names: string[]): string {
  const isPlural = names.length > 1 && names.every((name) => name.endsWith(" County"));
  const listed = isPlural ? names.map((name) => name.replace(/ County$/, "")) : names;
  return new Intl.ListFormat("en-US").format(listed) + (isPlural ? " counties" : "");
}
