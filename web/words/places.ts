import { countyList } from "../state/names.ts";
import { areaName, findArea, placesIn, whereAre } from "../state/view.ts";

/** How a city in several counties is projected. Empty for any other place, and for a region. */
export function acrossCountiesSentence(areas: string[]): string {
  const [parts = [], ...others] = placesIn(areas);
  const area = findArea(parts[0] ?? "");
  if (!area || others.length > 0) return "";
  const name = areaName(area.code);
  if (parts.length > 1) return `${name} lies in ${whereAre(parts)}. This is the sum of its parts.`;
  if (!area.otherCounties) return "";
  const beyond = countyList(area.otherCounties.map(areaName));
  return `${name} also reaches into ${beyond}. We have no figures for its parts, so all of it is projected as a share of ${areaName(area.parent)}.`;
}
