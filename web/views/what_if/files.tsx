import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { Message } from "../../components/message.tsx";
import { fileName, saveFile } from "../../downloads/save_file.ts";
import { engine } from "../../engine/index.ts";
import { update } from "../../state/actions.ts";
import { messageOf, type Notice } from "../../state/messages.ts";
import { placeName, placeRequest, view } from "../../state/view.ts";

const mostBytes = 1_000_000;

function save(): void {
  const { scenario } = view.value;
  const text = `${JSON.stringify(scenario, null, 2)}\n`;
  saveFile(
    fileName(scenario.name ?? `${placeName.value} scenario`, "json"),
    new Blob([text], { type: "application/json" }),
  );
}

/** Applies a file only once it has been shown to run, so that a bad one changes nothing. */
async function open(file: File): Promise<Notice> {
  try {
    if (file.size > mostBytes) throw new Error("It is over 1 MB, which is too large to be a scenario.");
    const scenario = await engine.readScenario(new Uint8Array(await file.arrayBuffer()));
    await engine.place({ ...placeRequest.value, scenario });
    update({ scenario });
    return { kind: "info", text: `Opened ${file.name}. Undo brings back what you had before.` };
  } catch (error) {
    return {
      kind: "error",
      text: `${file.name} could not be opened, and your changes are as they were. ${messageOf(error)}`,
    };
  }
}

export function ScenarioFiles(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<Notice>();

  async function onPicked(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (file) setOutcome(await open(file));
    // Otherwise the same file, once mended, could not be picked again.
    input.value = "";
  }

  return (
    <>
      <div class="buttons">
        <button type="button" onClick={save}>
          Save to a file
        </button>
        <button type="button" onClick={() => picker.current?.click()}>
          Open a file
        </button>
        <input
          ref={picker}
          type="file"
          accept=".json,application/json"
          hidden
          onChange={(event) => onPicked(event.currentTarget)}
        />
      </div>
      <p class="hint">
        A file holds your changes alone. A link also holds the place, the method, the years and any matching.
      </p>
      {outcome && (
        <Message kind={outcome.kind} onDismiss={() => setOutcome(undefined)}>
          {outcome.text}
        </Message>
      )}
    </>
  );
}
