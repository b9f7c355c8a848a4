import { computed, signal } from "@preact/signals";
import type { AreaInfo, DatasetInfo, MethodInfo, PlaceRequest, Run, Scenario } from "../../wasm/types.ts";
import { settings } from "../platform/settings.ts";
import { countyList, placesByCode, plainName } from "./names.ts";

/** All that the address holds. */
export interface View {
  /** An id from `views/list.ts`. */
  page: string;
  data: string;
  /** One area, a city's parts or a region's members. Empty until the data set says what its state is. */
  areas: string[];
  /** The region's name; empty for one place. */
  region: string;
  method: string;
  launch?: number;
  to?: number;
  match?: string;
  parameters: Record<string, number>;
  scenario: Scenario;
  /** Each page's own choices, such as the pyramid's year. */
  options: Record<string, string>;
  /** "page", or the id of the one figure to show. */
  embed?: string;
}

export const noChanges: Scenario = { version: 1, changes: [] };

export function defaultView(): View {
  return {
    page: "overview",
    data: settings.states[0].id,
    areas: settings.defaultPlace ? [settings.defaultPlace] : [],
    region: "",
    method: settings.defaultMethod,
    parameters: {},
    scenario: noChanges,
    options: {},
  };
}

/** Read anywhere; write through `actions.ts`. Whenever a page is showing, it agrees with `dataset`. */
export const view = signal<View>(defaultView());
export const dataset = signal<DatasetInfo | undefined>(undefined);
export const methods = signal<MethodInfo[]>([]);

const areasByCode = computed(() => new Map(dataset.value?.areas.map((area) => [area.code, area])));

export function findArea(code: string): AreaInfo | undefined {
  return areasByCode.value.get(code);
}

export function areaName(code: string): string {
  const area = findArea(code);
  return area ? plainName(area) : code;
}

const places = computed(() => placesByCode(dataset.value?.areas ?? []));

/** The area alone, or all the parts of its city if that lies in several counties. */
export function partsOf(code: string): string[] {
  return places.value.get(code)?.map((part) => part.code) ?? [code];
}

/** The codes as a reader counts places: a city's parts go together if all of them are there. */
export function placesIn(codes: string[]): string[][] {
  return codes.flatMap((code) => {
    const parts = partsOf(code);
    if (!parts.every((part) => codes.includes(part))) return [[code]];
    return code === parts[0] ? [parts] : [];
  });
}

const sharedNames = computed(() => {
  const names = [...new Set(places.value.values())]
    .flatMap((parts) => parts.slice(0, 1).map(plainName))
    .sort();
  return new Set(names.filter((name, index) => name === names[index + 1]));
});

export const whereAre = (codes: string[]): string =>
  countyList(codes.map((code) => areaName(findArea(code)?.parent ?? "")));

/** The name of the area's whole place, with where it lies if another has the same. */
export function wholeName(code: string): string {
  const name = areaName(code);
  return findArea(code)?.parent && sharedNames.value.has(name)
    ? `${name} (${whereAre(partsOf(code))})`
    : name;
}

/** The name of just this area, which may be one part of a city. */
export function distinctName(code: string): string {
  return partsOf(code).length > 1 ? `${areaName(code)} (part in ${whereAre([code])})` : wholeName(code);
}

export const placeNames = (codes: string[]): string[] =>
  placesIn(codes).map(([code = "", ...others]) => (others.length > 0 ? wholeName(code) : distinctName(code)));

/** The area and those that contain it, from the inside out. */
export function lineage(code: string): AreaInfo[] {
  const area = findArea(code);
  return area ? [area, ...lineage(area.parent)] : [];
}

export function nameOfPlace(place: Pick<View, "areas" | "region">): string {
  return place.region || placeNames(place.areas).join(" plus ");
}

export const placeName = computed(() => nameOfPlace(view.value));
/** The chosen area; undefined for a region, or for a city in several counties. */
export const singleArea = computed(() =>
  view.value.areas.length === 1 ? findArea(view.value.areas[0] ?? "") : undefined,
);
export const stateArea = computed(() => lineage(view.value.areas[0] ?? "").at(-1));
export const method = computed(() => methods.value.find(({ id }) => id === view.value.method));
export const scenario = computed(() => view.value.scenario);
export const edited = computed(() => scenario.value.changes.length > 0);

export const isStandardRun = ({ method, launch, parameters }: View): boolean =>
  method === settings.defaultMethod && launch === undefined && Object.keys(parameters).length === 0;

/** The year that the page opens on: the first round one that is at least twenty after the start. */
export const standardEnd = computed(() => {
  const start = view.value.launch ?? dataset.value?.launchYears.at(-1);
  if (start === undefined) return undefined;
  return method.value?.stepYears === 1 ? Math.ceil((start + 20) / 5) * 5 : start + 20;
});

export const run = computed<Run>(() => {
  const { data, method, launch, to = standardEnd.value, match, parameters, scenario } = view.value;
  return { data, method, launch, to, match, parameters, scenario };
});
export const placeRequest = computed<PlaceRequest>(() => ({ ...run.value, areas: view.value.areas }));

export function option(key: string): string | undefined {
  const { options } = view.value;
  return Object.hasOwn(options, key) ? options[key] : undefined;
}
