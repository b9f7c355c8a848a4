import "../styles/index.css";
import type { JSX } from "preact";
import { useEffect, useErrorBoundary, useLayoutEffect, useRef } from "preact/hooks";
import { Message } from "../components/message.tsx";
import { datasetName } from "../engine/datasets.ts";
import { engine } from "../engine/index.ts";
import { reportHeight } from "../platform/embedding.ts";
import { settings } from "../platform/settings.ts";
import { pending } from "../state/actions.ts";
import { PlaceContext, type Projected, projected, useAnswer } from "../state/answers.ts";
import { announce, messageOf, notices } from "../state/messages.ts";
import { start } from "../state/open.ts";
import { dataset, placeName, placeRequest, view } from "../state/view.ts";
import { type Page, pages } from "../views/list.ts";
import { spokenAnswer } from "../words/answer.ts";
import { Footer } from "./footer.tsx";
import { Masthead, Questions, Tabs } from "./navigation.tsx";
import { Announcer, Notices } from "./notices.tsx";
import { PlaceBar } from "./place_bar.tsx";
import { RunFlags } from "./run_flags.tsx";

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

interface Props {
  /** The first answer, where it is worked out as the site is built. */
  drawn?: Projected;
  /** Called once there is more to show than that answer, or the same from the engine. */
  onAwake?: () => void;
}

function Content({ drawn, onAwake }: Props): JSX.Element {
  const page = pages.find(({ id }) => id === view.value.page);
  const name = placeName.value;
  const asked = useAnswer(dataset.value && { name, request: placeRequest.value }, async ({ name, request }) =>
    projected(name, request, await engine.place(request)),
  );
  const answer = drawn ? { value: drawn, busy: false } : asked;
  const awaited = pending.value?.data;

  useLayoutEffect(() => {
    if (answer.value || answer.error || notices.value.length > 0) onAwake?.();
  }, [answer.value, answer.error, notices.value]);
  useEffect(() => answer.value && announce(spokenAnswer(answer.value)), [answer.value]);
  useEffect(() => {
    if (dataset.value) document.title = `${name}: ${page?.title} | ${settings.title}`;
  }, [name, page]);

  // One state's figures must not stand under another's name.
  const isLeaving = awaited !== undefined && awaited !== view.value.data && !page?.worksWithoutData;
  if (!page || isLeaving || !(dataset.value || page.worksWithoutData))
    return pending.value ? (
      <p class="waiting" role="status">
        Loading the figures
        {settings.states.some(({ id }) => id === awaited) && ` for ${datasetName(awaited ?? "")}`}…
      </p>
    ) : (
      <p>
        <button type="button" onClick={() => location.reload()}>
          Try again
        </button>
      </p>
    );
  return (
    <PlaceContext.Provider value={answer}>
      {!page.standsApart && <RunFlags run={answer.value?.request ?? placeRequest.value} />}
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

export function App(props: Props): JSX.Element {
  const main = useRef<HTMLElement>(null);
  const { embed } = view.value;
  useFocusOnNewPage(main);
  useEffect(() => (embed ? reportHeight() : undefined), [embed]);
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
            {embed && <Questions />}
            <PlaceBar />
            <Tabs />
          </div>
        </div>
      )}
      <main class="column" ref={main} tabIndex={-1} aria-busy={pending.value !== undefined}>
        <Notices />
        <div class="content stack">
          <Content {...props} />
        </div>
      </main>
      <Footer />
      <Announcer />
    </div>
  );
}
