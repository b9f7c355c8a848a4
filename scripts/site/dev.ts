import type { Plugin } from "vite";
import { assetFiles, assetReaders } from "./assets.ts";
import { manifest } from "./plugins.ts";

/** Serves the engine and the data straight from their files, and reloads the page when one changes. */
export function liveAssets(): Plugin[] {
  const assets = [...assetReaders()].map(([name, read]) => ({ name, read, path: `assets/${name}.bin` }));
  const files = [...assetFiles().values()];
  const serving: Plugin = {
    name: "popcast:live-assets",
    configureServer({ middlewares, watcher, hot }) {
      middlewares.use(async (request, response, next) => {
        const asset = assets.find(({ path }) => request.url === `/${path}`);
        if (!asset) return next();
        const content = await Promise.resolve().then(asset.read).catch(next);
        if (content === undefined) return;
        response.writeHead(200, { "Content-Type": "application/octet-stream", "Cache-Control": "no-store" });
        response.end(content);
      });
      watcher.add(files).on("all", (_, file) => {
        if (files.includes(file)) hot.send({ type: "full-reload" });
      });
    },
  };
  return [manifest(assets), serving];
}
