import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Answer } from "../state/answers.ts";
import type { Notice } from "../state/messages.ts";

interface Props {
  kind?: Notice["kind"];
  children: ComponentChildren;
  onDismiss?: () => void;
}

export function Message({ kind = "info", children, onDismiss }: Props): JSX.Element {
  return (
    <div class={`message ${kind}`} role={kind === "error" ? "alert" : "status"}>
      <div>{children}</div>
      {onDismiss && (
        <button type="button" class="link" onClick={onDismiss}>
          Dismiss
        </button>
      )}
    </div>
  );
}

interface AnsweredProps<Request, Value> {
  answer: Answer<Request, Value>;
  children: (value: Value, asked: Request) => ComponentChildren;
}

/** Shows an answer from the engine, or its error, or that it is on its way. A slow update dims the old one. */
export function Answered<Request, Value>({
  answer,
  children,
}: AnsweredProps<Request, Value>): JSX.Element | null {
  if (answer.error) return <Message kind="error">{answer.error}</Message>;
  if (answer.value === undefined) return answer.busy ? <p class="waiting">Working it out…</p> : null;
  return <Awaited busy={answer.busy}>{children(answer.value, answer.asked as Request)}</Awaited>;
}

const patienceMilliseconds = 400;

/** Holds an answer while a newer one is worked out. A timer marks a slow one: delayed CSS would cost every edit a frame. */
export function Awaited({ busy, children }: { busy: boolean; children: ComponentChildren }): JSX.Element {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    if (!busy) return setSlow(false);
    const timer = setTimeout(() => setSlow(true), patienceMilliseconds);
    return () => clearTimeout(timer);
  }, [busy]);
  return (
    <div class={busy && isSlow ? "answered stack slow" : "answered stack"} aria-busy={busy}>
      {children}
    </div>
  );
}
