// The places that can be searched for: those of the open data set, and the bundled states' indexes of names.
import { computed, signal } from "@preact/signals";
import { readAsset } from "../platform/assets.ts";
import type { OfferedState } from "../platform/bundled_states.ts";
import type { NameIndex } from "../platform/name_index.ts";
import { settings } from "../platform/settings.ts";
import { findablesOf } from "./search.ts";
import { dataset, findArea } from "./view.ts";

const bundled = settings.states.filter(({ file }) => !file);
const isOpen = ({ fips = "" }: OfferedState): boolean => findArea(fips) !== undefined;

/** By the state's id. Null is an index that is on its way. */
const indexes = signal<Record<string, NameIndex | null | undefined>>({});

export const awaitingNames = computed(() => Object.values(indexes.value).includes(null));

/** An index that cannot be fetched is asked for again at the next key. The open data set is searched without it. */
export function fetchNames(ofOtherStates: boolean): void {
  for (const state of bundled) {
    if (indexes.value[state.id] !== undefined || !(ofOtherStates || isOpen(state))) continue;
    const keep = (index?: NameIndex | null): void => {
      indexes.value = { ...indexes.value, [state.id]: index };
    };
    keep(null);
    readAsset(`names-${state.id}`)
      .then((bytes) => keep(JSON.parse(new TextDecoder().decode(bytes))))
      .catch(() => keep(undefined));
  }
}

const byState = bundled.map((state) => {
  const index = computed(() => indexes.value[state.id]);
  return { state, index, elsewhere: computed(() => (index.value ? findablesOf(index.value, state.id) : [])) };
});

export const findable = computed(() => [
  ...findablesOf({
    areas: dataset.value?.areas ?? [],
    villages: byState.flatMap(({ state, index }) => (isOpen(state) && index.value?.villages) || []),
  }),
  ...byState.flatMap(({ state, elsewhere }) => (isOpen(state) ? [] : elsewhere.value)),
]);
