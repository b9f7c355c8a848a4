import type { JSX } from "preact";
import { PageLink } from "../components/page_link.tsx";
import { settings } from "../platform/settings.ts";
import { view } from "../state/view.ts";
import { type Page, questions } from "../views/list.ts";

const holdsView = (pages: Page[]): boolean => pages.some(({ id }) => id === view.value.page);

export function Questions(): JSX.Element {
  return (
    <nav class="questions" aria-label="Questions">
      <ul>
        {questions.map(({ question, pages }) => (
          <li key={question}>
            <PageLink to={{ page: pages[0]?.id }} current={holdsView(pages) && "true"}>
              {question}
            </PageLink>
          </li>
        ))}
      </ul>
    </nav>
  );
}

export function Masthead(): JSX.Element {
  return (
    <header class="masthead">
      <div class="column">
        <p class="site-title">
          {settings.logo && <img src={settings.logo} alt="" />}
          {settings.title}
        </p>
        <Questions />
      </div>
    </header>
  );
}

/** The views that answer the question now asked. */
export function Tabs(): JSX.Element {
  return (
    <nav class="tabs" aria-label="Views">
      <ul>
        {questions
          .find(({ pages }) => holdsView(pages))
          ?.pages.map(({ id, title, short = title }) => (
            <li key={id}>
              <PageLink to={{ page: id }} current={id === view.value.page && "page"}>
                {short}
                <span class="wide-only">{title.slice(short.length)}</span>
              </PageLink>
            </li>
          ))}
      </ul>
    </nav>
  );
}
