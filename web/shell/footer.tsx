import type { JSX } from "preact";
import { SiteLinks } from "../platform/index.ts";
import { linkTo } from "../state/history.ts";
import { view } from "../state/view.ts";
import { notOfficial } from "../words/answer.ts";
import { changesInWords } from "../words/provenance.ts";

export function Footer(): JSX.Element {
  return (
    <footer class="footer">
      {view.value.embed ? (
        <p>
          {notOfficial} {view.value.embed !== "page" && changesInWords().join(" ")}{" "}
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
