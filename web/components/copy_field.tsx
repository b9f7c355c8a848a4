import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";

/** Text to take away. Where the clipboard is closed to the page, the text is selected instead. */
export function CopyField({ label, text }: { label: string; text: string }): JSX.Element {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [status, setStatus] = useState({ text: "", message: "" });

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setStatus({ text, message: "Copied." });
    } catch {
      input.current?.select();
      setStatus({ text, message: "Selected. Copy it with your keyboard or menu." });
    }
  }

  return (
    <div class="field copy-field">
      <label for={id}>{label}</label>
      <div>
        <input id={id} ref={input} type="text" readOnly value={text} />
        <button type="button" onClick={copy}>
          Copy
        </button>
      </div>
      <span class="hint" aria-live="polite">
        {status.text === text && status.message}
      </span>
    </div>
  );
}
