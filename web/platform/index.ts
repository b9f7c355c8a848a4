export { singleFile } from "./assets.ts";
export type { OfferedState } from "./bundled_states.ts";
export { countyOutlines, type Outlines } from "./outlines.ts";
export { settings } from "./settings.ts";
export { SiteLinks } from "./site_links.tsx";
