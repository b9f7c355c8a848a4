import type { Plugin } from "vite";
import type { Settings } from "../../web/platform/settings_format.ts";
import type { Asset } from "./assets.ts";
import { fromRoot } from "./paths.ts";
import { policyTag, sitePolicy } from "./policy.ts";

/** Provides `virtual:popcast`. Without assets, it describes the single file. */
export function manifest(assets?: Pick<Asset, "name" | "path">[]): Plugin {
  const paths = Object.fromEntries((assets ?? []).map(({ name, path }) => [name, path]));
  return {
    name: "popcast:manifest",
    resolveId: (id) => (id === "virtual:popcast" ? `\0${id}` : undefined),
    load: (id) =>
      id === "\0virtual:popcast"
        ? `export const assetPaths = ${JSON.stringify(paths)}; export const singleFile = ${!assets};`
        : undefined,
  };
}

/** Writes the assets, and has the page ask at once for those that every visit needs. */
export function siteAssets(assets: Asset[]): Plugin {
  const needed = assets.filter(({ everyVisit }) => everyVisit);
  const preloads = ["settings.json", ...needed.map(({ path }) => path)].map(
    (path) => `<link rel="preload" as="fetch" crossorigin href="./${path}" />`,
  );
  return {
    name: "popcast:site-assets",
    generateBundle() {
      for (const { path, bytes } of assets) this.emitFile({ type: "asset", fileName: path, source: bytes });
    },
    transformIndexHtml: {
      order: "post",
      handler: (html) =>
        html
          .replace("<title>", `${policyTag(sitePolicy)}\n    <title>`)
          .replace("</head>", `  ${preloads.join("\n    ")}\n  </head>`),
    },
  };
}

/** Where there is no site to fetch the settings from. */
export function builtSettings(settings: Settings): Plugin {
  return {
    name: "popcast:built-settings",
    enforce: "pre",
    load: (id) =>
      id === fromRoot("web/platform/settings.ts")
        ? `export const settings = ${JSON.stringify(settings)};`
        : undefined,
  };
}

/** A page opened from disk may start a worker only from a blob. */
export function inlineWorkers(): Plugin {
  return {
    name: "popcast:inline-workers",
    enforce: "pre",
    resolveId(id, importer) {
      return id.endsWith("?worker") ? this.resolve(`${id}&inline`, importer) : undefined;
    },
  };
}

/** The glue is handed its binary, so its own address for it must not make the bundler ship a second copy. */
export function glueWithoutAddress(): Plugin {
  return {
    name: "popcast:glue",
    enforce: "pre",
    transform: (code, id) =>
      /popcast(-full)?\.mjs$/.test(id)
        ? code
            .replace(/new URL\((["'][\w-]+\.wasm["']),\s*import\.meta\.url\)/g, "$1")
            .replaceAll("import.meta.url", "self.location.href")
        : undefined,
  };
}

export function workbooksInThread(): Plugin {
  return {
    name: "popcast:workbooks-in-thread",
    enforce: "pre",
    resolveId: (id, importer) =>
      id === "fflate" && importer?.includes("-excel-file/")
        ? fromRoot("web/platform/fflate_in_thread.ts")
        : undefined,
  };
}

/** Adds to `folders` the folder of each npm package that has code in the bundle. */
export function notePackages(folders: Set<string>): Plugin {
  return {
    name: "popcast:note-packages",
    renderChunk(_, chunk) {
      for (const id of chunk.moduleIds) {
        const folder = /^(?!\0).*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
        if (folder) folders.add(folder);
      }
    },
  };
}
