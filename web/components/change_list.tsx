import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { redo, redoStack, removeChange, resetChanges, undo, undoStack, update } from "../state/actions.ts";
import { view } from "../state/view.ts";
import { describeChange, describeMatch } from "../words/assumptions.ts";

function Item({ text, onRemove }: { text: string; onRemove: () => void }): JSX.Element {
  return (
    <li>
      <span>{text}</span>
      <button type="button" class="link" aria-label={`Remove: ${text}`} onClick={onRemove}>
        Remove
      </button>
    </li>
  );
}

/** The scenario in words, with Undo, Redo and Reset. Nothing until there is something to show or undo. */
export function ChangeList(): JSX.Element | null {
  const section = useRef<HTMLElement>(null);
  const { scenario, match } = view.value;
  const any = scenario.changes.length > 0 || match !== undefined;
  const [canUndo, canRedo] = [undoStack.value.length > 0, redoStack.value.length > 0];
  if (!any && !canUndo && !canRedo) return null;

  // The button that was pressed goes away with its item, and would take the focus with it.
  const removing = (remove: () => void) => (): void => {
    section.current?.focus({ preventScroll: true });
    remove();
  };
  return (
    <section class="changes" aria-label="Your changes" ref={section} tabIndex={-1}>
      <h2>Your changes{scenario.name && `: ${scenario.name}`}</h2>
      {any ? (
        <ul>
          {match && (
            <Item text={describeMatch(match)} onRemove={removing(() => update({ match: undefined }))} />
          )}
          {scenario.changes.map((change, index) => (
            <Item key={index} text={describeChange(change)} onRemove={removing(() => removeChange(change))} />
          ))}
        </ul>
      ) : (
        <p class="hint">None.</p>
      )}
      <div class="buttons">
        <button type="button" aria-disabled={!canUndo} onClick={undo}>
          Undo
        </button>
        <button type="button" aria-disabled={!canRedo} onClick={redo}>
          Redo
        </button>
        <button type="button" aria-disabled={!any} onClick={resetChanges}>
          Reset all
        </button>
      </div>
    </section>
  );
}
