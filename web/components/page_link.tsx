import type { ComponentChildren, JSX } from "preact";
import { update } from "../state/actions.ts";
import { addressOf } from "../state/address.ts";
import type { View } from "../state/view.ts";

interface Props {
  to: Partial<Omit<View, "data">>;
  current?: "page" | "true" | false;
  children: ComponentChildren;
}

/** A real link, which can be opened in a new tab, to this view with a part changed. */
export function PageLink({ to, current, children }: Props): JSX.Element {
  return (
    <a
      href={addressOf(to)}
      aria-current={current || undefined}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        update(to);
      }}
    >
      {children}
    </a>
  );
}
