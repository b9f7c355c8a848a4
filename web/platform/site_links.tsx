import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { saveFile } from "../downloads/save_file.ts";
import { readAsset, singleFile } from "./assets.ts";
import { offlineCopy } from "./offline_copy.ts";

/** For the footer: the offline file, and the notices of what the page bundles. */
export function SiteLinks(): JSX.Element {
  const [status, setStatus] = useState("");

  const saving = (name: string, make: () => Promise<Blob>) => async (event: Event) => {
    event.preventDefault();
    setStatus("Preparing the file…");
    try {
      saveFile(name, await make());
      setStatus("");
    } catch (error) {
      setStatus((error as Error).message);
    }
  };
  const embeddedNotices = async (): Promise<Blob> =>
    new Blob([await readAsset("notices")], { type: "text/plain" });

  return (
    <p class="site-links">
      {!singleFile && (
        <a href="popcast.html" download onClick={saving("popcast.html", offlineCopy)}>
          Download this tool as one offline file
        </a>
      )}
      <a href="notices.txt" onClick={singleFile ? saving("notices.txt", embeddedNotices) : undefined}>
        Credits and licenses
      </a>
      <span role="status">{status}</span>
    </p>
  );
}
