import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { saveFile } from "../downloads/save_file.ts";
import { readAsset, singleFile } from "../platform/assets.ts";
import { offlineCopy } from "../platform/single_file.ts";
import { linkTo } from "../state/address.ts";
import { messageOf } from "../state/messages.ts";
import { isStandardRun, view } from "../state/view.ts";
import { notOfficial } from "../words/answer.ts";
import { changesInWords, methodInWords } from "../words/assumptions.ts";

/** For the footer: the offline file, and the notices of what the page bundles. */
function SiteLinks(): JSX.Element {
  const [status, setStatus] = useState("");

  const saving = (name: string, make: () => Promise<Blob>) => async (event: Event) => {
    event.preventDefault();
    setStatus("Preparing the file…");
    try {
      saveFile(name, await make());
      setStatus("");
    } catch (error) {
      setStatus(messageOf(error));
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

export function Footer(): JSX.Element {
  return (
    <footer class="footer">
      {view.value.embed ? (
        <p>
          {notOfficial}{" "}
          {view.value.embed !== "page" &&
            [...(isStandardRun(view.value) ? [] : methodInWords()), ...changesInWords()].join(" ")}{" "}
          <a href={linkTo({ embed: undefined })} target="_blank" rel="noopener">
            Open the full page
          </a>
        </p>
      ) : (
        <>
          <p>
            {notOfficial} It shows what would follow if its assumptions held. It is worked out on your own
            device, and nothing that you enter is sent anywhere.
          </p>
          <SiteLinks />
        </>
      )}
    </footer>
  );
}
