import { areaName, findArea } from "../state/view.ts";
import { formatList } from "./numbers.ts";

export function includesTown(areas: string[]): boolean {
  return areas.some((code) => findArea(code)?.level === "town");
}

/** Towns have no ages, births or deaths of their own, so figures of that kind carry their counties' names. */
export function describedName(name: string, asked: string[], described: string[]): string {
  return includesTown(asked) ? formatList(described.map(areaName)) : name;
}
