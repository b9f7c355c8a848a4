import type { AreaInfo } from "../../wasm/types.ts";

/** A named place with no figures of its own. */
export interface Village {
  name: string;
  kind: string;
  /** The code of the town or county that holds it. */
  within: string;
  /** It reaches into another county. */
  partly: boolean;
}

/** What a search knows of a bundled state without loading its figures. It is the asset `names-ID`. */
export interface NameIndex {
  areas: AreaInfo[];
  villages: Village[];
}
