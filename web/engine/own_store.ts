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

export const readStored = (): Promise<OwnDataset[]> => transact("readonly", (store) => store.getAll());
export const store = (dataset: OwnDataset): Promise<unknown> =>
  transact("readwrite", (all) => all.put(dataset));
export const forget = (id: string): Promise<unknown> => transact("readwrite", (all) => all.delete(id));
