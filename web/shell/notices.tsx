import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { figureIds } from "../components/figure.tsx";
import { Message } from "../components/message.tsx";
import { unknownChoice } from "../state/check.ts";
import { announcement, dismiss, notices, notify } from "../state/messages.ts";
import { view } from "../state/view.ts";

/** Figures appear one by one as their answers come, so an unknown id is only called so after a wait. */
function useEmbedCheck(): void {
  const { embed } = view.value;
  const ids = figureIds.value;
  useEffect(() => {
    if (!embed || embed === "page" || ids.length === 0 || ids.includes(embed)) return;
    const timer = setTimeout(
      () => notify("error", unknownChoice("chart to embed", embed, ["page", ...ids])),
      3000,
    );
    return () => clearTimeout(timer);
  }, [embed, ids]);
}

export function Notices(): JSX.Element {
  useEmbedCheck();
  return (
    <div class="notices">
      {notices.value.map((notice) => (
        <Message key={notice.text} kind={notice.kind} onDismiss={() => dismiss(notice)}>
          {notice.text}
        </Message>
      ))}
    </div>
  );
}

export function Announcer(): JSX.Element {
  return (
    <p id="announcer" class="visually-hidden" aria-live="polite" aria-atomic="true">
      {announcement.value}
    </p>
  );
}
