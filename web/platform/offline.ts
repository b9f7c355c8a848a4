import { effect } from "@preact/signals";
import { fetchedPaths, singleFile } from "./assets.ts";
import { settings } from "./settings.ts";

/** Call it once the first answer is in, so that keeping files does not compete with fetching them. */
export async function keepForOffline(): Promise<void> {
  if (singleFile || import.meta.env.DEV) return;
  try {
    const workers = navigator.serviceWorker;
    // The service worker cannot know a web team's own files, nor what was fetched before it took over.
    // The script's address tells it which release this tab runs.
    const handOver = (): void => {
      const logo = settings.logo && !settings.logo.startsWith("data:") ? [settings.logo] : [];
      workers.controller?.postMessage([import.meta.url, ...fetchedPaths.value, ...logo]);
    };
    workers.addEventListener("controllerchange", handOver);
    effect(handOver);
    await workers.register("sw.js", { updateViaCache: "none" });
  } catch {
    // Plain http, a private window or blocked storage: the page works, though only online.
  }
}
