import type { JSX } from "preact";
import { SiteLinks, settings } from "../platform/index.ts";
import { linkTo } from "../state/history.ts";
import { view } from "../state/view.ts";
import { notOfficial } from "../words/answer.ts";

export function Footer(): JSX.Element {
  return (
    <footer class="footer">
      {view.value.embed ? (
        <p>
          {notOfficial}{" "}
          <a href={linkTo({ embed: undefined })} target="_blank" rel="noopener">
            Open in {settings.title}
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
