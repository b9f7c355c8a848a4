import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { addFiles, choices, removeFile } from "./importer.ts";
import { limits } from "./limits.ts";

/** Takes files dropped anywhere in the window, since a near miss would have the browser leave the page. */
function useWindowDrop(): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(event.type === "dragover");
      if (event.type === "drop") addFiles([...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, onDrag, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return dragging;
}

export function FileDrop(): JSX.Element {
  const dragging = useWindowDrop();
  const { files, omitted } = choices.value;
  return (
    <>
      <label class={dragging ? "file-drop dragging" : "file-drop"}>
        <input
          type="file"
          multiple
          class="visually-hidden"
          onChange={({ currentTarget }) => {
            addFiles([...(currentTarget.files ?? [])]);
            currentTarget.value = "";
          }}
        />
        <strong>
          Drop files here, or <u>choose files</u>
        </strong>
        <span class="hint">CSV, text, Excel (.xlsx), zip or gzip, up to {limits.megabytes} MB unpacked</span>
      </label>
      {files.length > 0 && (
        <ul class="file-list" aria-label="Chosen files">
          {files.map(({ name }) => (
            <li key={name}>
              <span>{name}</span>
              <button
                type="button"
                class="link"
                aria-label={`Remove ${name}`}
                onClick={() => removeFile(name)}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
      {omitted.length > 0 && <p class="hint">Left out: {omitted.join("; ")}.</p>}
    </>
  );
}
