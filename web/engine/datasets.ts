import { computed, signal } from "@preact/signals";
import { PopcastError } from "../../wasm/error.ts";
import { gunzip, readAsset } from "../platform/assets.ts";
import type { OfferedState } from "../platform/bundled_states.ts";
import { settings } from "../platform/settings.ts";
import { once } from "./calls.ts";

/** A visitor's imported data set, as it is kept in this browser. */
export interface OwnDataset {
  id: string;
  name: string;
  /** The engine's saved form, gzipped. */
  bytes: Uint8Array<ArrayBuffer>;
}

const storeVersion = 1;
const storeName = "datasets";

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Resolves once the transaction is complete, since a full disk shows only then. */
async function transact<Result>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const opening = indexedDB.open("popcast", storeVersion);
  opening.onupgradeneeded = () => opening.result.createObjectStore(storeName, { keyPath: "id" });
  const database = await settled(opening);
  return new Promise<Result>((resolve, reject) => {
    const transaction = database.transaction(storeName, mode);
    const request = act(transaction.objectStore(storeName));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

const readStored = (): Promise<OwnDataset[]> => transact("readonly", (store) => store.getAll());
export const store = (dataset: OwnDataset): Promise<unknown> =>
  transact("readwrite", (all) => all.put(dataset));
const forget = (id: string): Promise<unknown> => transact("readwrite", (all) => all.delete(id));

export const ownDatasets = signal<OwnDataset[]>([]);

/** What the state picker lists: the site's states, then the visitor's imports. */
export const offeredDatasets = computed<OfferedState[]>(() => [
  ...settings.states,
  ...ownDatasets.value.map(({ id, name }) => ({ id, name })),
]);

export const datasetName = (id: string): string =>
  offeredDatasets.value.find((offered) => offered.id === id)?.name ?? id;

export const isOwnDataset = (id: string): boolean =>
  id.startsWith("own_") && !settings.states.some((state) => state.id === id);

/** With storage blocked nothing was kept, so there is nothing to restore. */
const restored = readStored().then(
  (stored) => {
    ownDatasets.value = [...stored, ...ownDatasets.value];
  },
  () => {},
);

/** The imports that might replace one that this browser does not hold; none if `id` is held, or is no import. */
export async function otherImports(id: string): Promise<OwnDataset[]> {
  if (!isOwnDataset(id)) return [];
  await restored;
  return ownDatasets.value.some((dataset) => dataset.id === id) ? [] : ownDatasets.value;
}

/** Resolves to false if the browser would not keep it; it is then on offer until the page is closed. */
export async function addOwnDataset(dataset: OwnDataset): Promise<boolean> {
  ownDatasets.value = [...ownDatasets.value.filter(({ id }) => id !== dataset.id), dataset];
  return store(dataset).then(
    () => true,
    () => false,
  );
}

export async function removeOwnDataset(id: string): Promise<void> {
  ownDatasets.value = ownDatasets.value.filter((dataset) => dataset.id !== id);
  await forget(id).catch(() => {});
}

/** A data set's saved form. */
export const datasetBytes = once(async (id): Promise<Uint8Array<ArrayBuffer>> => {
  const state = settings.states.find((offered) => offered.id === id);
  if (state || id === "national") return readAsset(state?.file ?? id);
  await restored;
  const own = ownDatasets.value.find((dataset) => dataset.id === id);
  if (own) return gunzip(own.bytes);
  const choices = offeredDatasets.value.map(({ name }) => name).join(", ");
  const message = isOwnDataset(id)
    ? "This link was made on imported data that this browser does not hold. Import the same files, then follow the link again."
    : `There is no data set called "${id}" here. The choices are ${choices}.`;
  throw new PopcastError("bad_request", message);
});
