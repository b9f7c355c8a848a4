import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { PageLink } from "../components/page_link.tsx";
import { settings } from "../platform/settings.ts";
import { view } from "../state/view.ts";
import { type Page, pages } from "../views/list.ts";

function Links({ menu }: { menu: Page["menu"] }): JSX.Element {
  return (
    <ul>
      {pages
        .filter((page) => page.menu === menu)
        .map(({ id, title, short = title }) => (
          <li key={id}>
            <PageLink to={{ page: id }} current={id === view.value.page}>
              {short}
              <span class="wide-only">{title.slice(short.length)}</span>
            </PageLink>
          </li>
        ))}
    </ul>
  );
}

export function Masthead(): JSX.Element {
  const [open, setOpen] = useState(false);
  useEffect(() => setOpen(false), [view.value.page]);
  return (
    <header class="masthead">
      <div class="column">
        <p class="site-title">
          {settings.logo && <img src={settings.logo} alt="" />}
          {settings.title}
        </p>
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          More
        </button>
        <nav aria-label="More" class={open ? "open" : undefined}>
          <Links menu="more" />
        </nav>
      </div>
    </header>
  );
}

export function Tabs(): JSX.Element {
  return (
    <nav class="tabs" aria-label="Views">
      <Links menu="tabs" />
    </nav>
  );
}
