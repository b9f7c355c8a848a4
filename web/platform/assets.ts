import { assetPaths, singleFile } from "virtual:popcast";
import { signal } from "@preact/signals";
import type { FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { isPacked, unpack } from "./packing/unpack.ts";
import { embeddedId } from "./single_file_format.ts";

export { singleFile };

/** The files fetched so far, which the service worker is asked to keep. */
export const fetchedPaths = signal<string[]>([]);

/** A web team knows its own files by name; ours mean nothing to a reader. */
const inWords = (path: string): string =>
  Object.values(assetPaths).includes(path) ? "a part of this page" : path;

export async function fetchFile(path: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(path).catch(() => {
    throw new Error(`Could not fetch ${inWords(path)}. Check your connection, then try again.`);
  });
  if (!response.ok) {
    throw new Error(`Could not fetch ${inWords(path)}. The site may have changed: reload the page.`);
  }
  const bytes = new Uint8Array(await response.arrayBuffer());
  fetchedPaths.value = [...new Set([...fetchedPaths.peek(), path])];
  return bytes;
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function hasAsset(name: string): boolean {
  return singleFile ? document.getElementById(embeddedId(name)) !== null : name in assetPaths;
}

/** A file as it is shipped, which is packed or gzipped if the build made it. A web team's own is named by its path. */
async function shippedAsset(name: string): Promise<Uint8Array<ArrayBuffer>> {
  if (!singleFile) return fetchFile(assetPaths[name] ?? name);
  const text = document.getElementById(embeddedId(name))?.textContent;
  if (!text) throw new Error(`This offline copy does not hold ${name}.`);
  return fromBase64(text);
}

export async function gunzip(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Looks before it unpacks, since a host may have done so already. */
export async function readAsset(name: string): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = await shippedAsset(name);
  if (isPacked(bytes)) return unpack(bytes);
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes) : bytes;
}

/** Longitude and latitude. Each feature's `id` is its county's FIPS code. */
export type Outlines = FeatureCollection<Polygon | MultiPolygon, { name: string }>;

/** The counties of a state, by its two-digit FIPS code; undefined for a code that is no state's. */
export async function countyOutlines(state: string): Promise<Outlines | undefined> {
  const name = `outlines-${state}`;
  if (!hasAsset(name)) return undefined;
  return JSON.parse(new TextDecoder().decode(await readAsset(name)));
}
