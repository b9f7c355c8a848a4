import { defineConfig, type Plugin, type Rolldown, type UserConfig } from "vite";
import { type Asset, packAssets } from "./scripts/site/assets.ts";
import { liveAssets } from "./scripts/site/dev.ts";
import { fromRoot } from "./scripts/site/paths.ts";
import {
  glueWithoutAddress,
  inlineWorkers,
  manifest,
  notePackages,
  siteAssets,
  workbooksInThread,
} from "./scripts/site/plugins.ts";

function pageConfig(plugins: Plugin[], build: UserConfig["build"], packages = new Set<string>()): UserConfig {
  const everywhere = (): Plugin[] => [glueWithoutAddress(), workbooksInThread(), notePackages(packages)];
  return {
    root: fromRoot("web"),
    base: "./",
    logLevel: "warn",
    plugins: [...everywhere(), ...plugins],
    worker: { format: "iife", plugins: everywhere },
    build: {
      target: ["chrome100", "firefox115", "safari16.4"],
      cssCodeSplit: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
      ...build,
      rolldownOptions: { checks: { bundlerTimings: false }, ...build?.rolldownOptions },
    },
  };
}

/** Few files, since each costs a round trip and compresses worse alone: the first screen, then all the rest. */
const groups: Rolldown.CodeSplittingGroup[] = [
  { name: "first-screen", tags: ["$initial"], priority: 2 },
  {
    name: "views",
    test: /\/web\/(?!downloads\/workbook|platform\/fflate)/,
    priority: 1,
    includeDependenciesRecursively: false,
  },
];

export function siteConfig(assets: Asset[], packages?: Set<string>): UserConfig {
  const build = {
    outDir: fromRoot("dist/site"),
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    rolldownOptions: { output: { codeSplitting: { groups } } },
  };
  return pageConfig([manifest(assets), siteAssets(assets)], build, packages);
}

/** One script and one style sheet, in memory, for scripts/site/single_file.ts to put together. */
export function singleFileConfig(): UserConfig {
  return pageConfig([manifest(), inlineWorkers()], {
    write: false,
    modulePreload: false,
    rolldownOptions: { output: { codeSplitting: false } },
  });
}

/** No Content-Security-Policy here: Vite puts styles inline and talks to the page through a socket. */
function devConfig(): UserConfig {
  return {
    ...pageConfig(liveAssets(), {}),
    logLevel: "info",
    clearScreen: false,
    // A missing file is then an error, as on a static host, instead of a copy of the page.
    appType: "mpa",
    cacheDir: fromRoot("build/vite"),
    // Vite does not look into workers by itself, and reloads the page when it meets a library late.
    optimizeDeps: { entries: ["index.html", "**/*_worker.ts"] },
  };
}

export default defineConfig(async ({ command, isPreview }) =>
  command === "serve" && !isPreview ? devConfig() : siteConfig(await packAssets()),
);
