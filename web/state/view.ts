import { computed, signal } from "@preact/signals";
import type { AreaInfo, DatasetInfo, MethodInfo, PlaceRequest, Run, Scenario } from "../../wasm/types.ts";
import { settings } from "../platform/settings.ts";

/** All that the address holds. */
export interface View {
  /** An id from `views/list.ts`. */
  page: string;
  data: string;
  /** One place, or the members of a region. Empty until the data set says what its state is. */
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

/** "Portland", where the Census Bureau writes "Portland city". */
export function plainName({ name, level }: AreaInfo): string {
  return level === "town" ? name.replace(/ (city|town)$/, "") : name;
}

export function areaName(code: string): string {
  const area = findArea(code);
  return area ? plainName(area) : code;
}

const sharedNames = computed(() => {
  const names = dataset.value?.areas.map(plainName).sort() ?? [];
  return new Set(names.filter((name, index) => name === names[index + 1]));
});

/** The name, with where it lies if another place has the same. */
export function distinctName(code: string): string {
  const area = findArea(code);
  return area?.parent && sharedNames.value.has(areaName(code))
    ? `${areaName(code)} (${areaName(area.parent)})`
    : areaName(code);
}

/** The area and those that contain it, from the inside out. */
export function lineage(code: string): AreaInfo[] {
  const area = findArea(code);
  return area ? [area, ...lineage(area.parent)] : [];
}

export function nameOfPlace(place: Pick<View, "areas" | "region">): string {
  return place.region || place.areas.map(distinctName).join(" plus ");
}

export const placeName = computed(() => nameOfPlace(view.value));
/** The chosen place; undefined for a region of several. */
export const singleArea = computed(() =>
  view.value.areas.length === 1 ? findArea(view.value.areas[0] ?? "") : undefined,
);
export const stateArea = computed(() => lineage(view.value.areas[0] ?? "").at(-1));
export const method = computed(() => methods.value.find(({ id }) => id === view.value.method));
export const scenario = computed(() => view.value.scenario);
export const edited = computed(() => scenario.value.changes.length > 0);

export function runOf({ data, method, launch, to, match, parameters, scenario }: View): Run {
  return { data, method, launch, to, match, parameters, scenario };
}

export const run = computed(() => runOf(view.value));
export const placeRequest = computed<PlaceRequest>(() => ({ ...run.value, areas: view.value.areas }));

export function option(key: string): string | undefined {
  const { options } = view.value;
  return Object.hasOwn(options, key) ? options[key] : undefined;
}
