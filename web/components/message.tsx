import type { ComponentChildren, JSX } from "preact";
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
  return (
    <div class="answered stack" aria-busy={answer.busy}>
      {children(answer.value, answer.asked as Request)}
    </div>
  );
}
