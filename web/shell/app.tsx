import "../styles/index.css";
import type { JSX } from "preact";
import { useEffect, useErrorBoundary, useLayoutEffect, useRef } from "preact/hooks";
import { Message } from "../components/message.tsx";
import { engine } from "../engine/index.ts";
import { settings } from "../platform/settings.ts";
import { PlaceContext, projected, useAnswer } from "../state/answers.ts";
import { announce, messageOf } from "../state/messages.ts";
import { opening, start } from "../state/open.ts";
import { dataset, placeName, placeRequest, view } from "../state/view.ts";
import { type Page, pages } from "../views/list.ts";
import { spokenAnswer } from "../words/answer.ts";
import { Footer } from "./footer.tsx";
import { Masthead, Tabs } from "./navigation.tsx";
import { Announcer, Notices } from "./notices.tsx";
import { PlaceBar } from "./place_bar.tsx";

/** A fault in one view must not take the navigation, or the visitor's edits, with it. */
function Guarded({ page }: { page: Page }): JSX.Element {
  const [error, retry] = useErrorBoundary();
  useEffect(() => error && retry(), [view.value]);
  return error ? (
    <Message kind="error">This view could not be drawn. {messageOf(error)}</Message>
  ) : (
    <page.Component />
  );
}

function Content(): JSX.Element {
  const page = pages.find(({ id }) => id === view.value.page);
  const name = placeName.value;
  const answer = useAnswer(
    dataset.value && { name, request: placeRequest.value },
    async ({ name, request }) => projected(name, request, await engine.place(request)),
  );

  useEffect(() => answer.value && announce(spokenAnswer(answer.value)), [answer.value]);
  useEffect(() => {
    if (dataset.value) document.title = `${name}: ${page?.title} | ${settings.title}`;
  }, [name, page]);

  if (!page || !(dataset.value || page.worksWithoutData))
    return opening.value ? (
      <p class="waiting">Loading the figures…</p>
    ) : (
      <p>
        <button type="button" onClick={() => location.reload()}>
          Try again
        </button>
      </p>
    );
  return (
    <PlaceContext.Provider value={answer}>
      <Guarded key={page.id} page={page} />
    </PlaceContext.Provider>
  );
}

function useFocusOnNewPage(main: { current: HTMLElement | null }): void {
  const { page } = view.value;
  const shown = useRef<string | undefined>(undefined);
  const ready = dataset.value !== undefined;
  useEffect(() => {
    if (shown.current !== undefined && shown.current !== page) {
      main.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    if (ready) shown.current = page;
  }, [page, ready]);
}

export function App(): JSX.Element {
  const main = useRef<HTMLElement>(null);
  const { embed } = view.value;
  useFocusOnNewPage(main);
  useLayoutEffect(() => start(pages.map(({ id }) => id)), []);

  return (
    <div class={embed ? "app embed" : "app"}>
      {!embed && (
        <button type="button" class="skip" onClick={() => main.current?.focus()}>
          Skip to the figures
        </button>
      )}
      {!embed && <Masthead />}
      {(!embed || embed === "page") && (
        <div class="chooser">
          <div class="column">
            <PlaceBar />
            <Tabs />
          </div>
        </div>
      )}
      <main class="column" ref={main} tabIndex={-1} aria-busy={opening.value}>
        <Notices />
        <div class="content stack">
          <Content />
        </div>
      </main>
      <Footer />
      <Announcer />
    </div>
  );
}
