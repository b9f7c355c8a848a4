import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { CopyField } from "../../components/copy_field.tsx";
import { Form, TextField } from "../../components/fields.tsx";
import { Answered, Message } from "../../components/message.tsx";
import { fileName, saveFile } from "../../downloads/save_file.ts";
import { engine } from "../../engine/index.ts";
import { ComparedFigure, usePlaces } from "../../figures/comparison.tsx";
import { assumptionsOf, update } from "../../state/actions.ts";
import { linkTo } from "../../state/address.ts";
import { announce, messageOf, type Notice } from "../../state/messages.ts";
import { keep, kept, type SavedScenario, storageWorks } from "../../state/storage.ts";
import { noChanges, placeName, placeRequest, view } from "../../state/view.ts";
import { describeChange, describeMatch, methodInWords } from "../../words/assumptions.ts";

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

function ScenarioFiles(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const [status, setStatus] = useState<Notice>();

  async function onPicked(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (file) setStatus(await open(file));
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
      {status && (
        <Message kind={status.kind} onDismiss={() => setStatus(undefined)}>
          {status.text}
        </Message>
      )}
    </>
  );
}

const mostDrawn = 6;

function nameOf({ scenario }: SavedScenario): string {
  return scenario.name ?? "Unnamed";
}

function inWords({ match, scenario }: SavedScenario): string {
  return (
    [...(match ? [describeMatch(match)] : []), ...scenario.changes.map(describeChange)].join(" ") ||
    "No changes."
  );
}

function SideBySide({ saved }: { saved: SavedScenario[] }): JSX.Element {
  const drawn = saved.slice(-mostDrawn);
  const answer = usePlaces([
    { label: "No changes", request: { ...placeRequest.value, scenario: noChanges, match: undefined } },
    ...drawn.map((one) => ({
      label: nameOf(one),
      request: { ...placeRequest.value, ...assumptionsOf(one) },
    })),
  ]);
  const current = String(answer.asked?.[0]?.request.areas) === String(view.value.areas);
  return (
    <Answered answer={current ? answer : { busy: true }}>
      {(compared) => (
        <ComparedFigure
          id="scenarios"
          title={`Population of ${placeName.value} in ${saved.length > mostDrawn ? `the ${mostDrawn} newest scenarios` : "each scenario"}`}
          kind="Scenario"
          local
          compared={compared}
          history
          assumptions={[...methodInWords(), ...drawn.map((one) => `${nameOf(one)}: ${inWords(one)}`)]}
        />
      )}
    </Answered>
  );
}

export function SavedScenarios(): JSX.Element {
  const [name, setName] = useState("");
  const [deleted, setDeleted] = useState<SavedScenario>();
  const { data, scenario, match } = view.value;
  const saved = kept.value.scenarios.filter((one) => one.data === data);
  const replaces = saved.some((one) => nameOf(one) === name.trim());
  const without = (gone: SavedScenario): SavedScenario[] =>
    kept.value.scenarios.filter((one) => one.data !== gone.data || nameOf(one) !== nameOf(gone));

  function store(one: SavedScenario): void {
    keep({ scenarios: [...without(one), one] });
    setDeleted(undefined);
    announce(`Saved ${nameOf(one)}.`);
  }

  function save(): void {
    const named = { ...scenario, name: name.trim() || "Unnamed" };
    store({ data, scenario: named, match });
    update({ scenario: named });
    setName("");
  }

  function remove(one: SavedScenario): void {
    keep({ scenarios: without(one) });
    setDeleted(one);
    announce(`Deleted ${nameOf(one)}.`);
  }

  return (
    <>
      <div class="section columns">
        <section class="tight" aria-labelledby="saved-title">
          <h2 id="saved-title">Save and compare scenarios</h2>
          <p class="hint">
            Name your changes to set them beside others.{" "}
            {storageWorks.value
              ? "They are kept in this browser only."
              : "This browser keeps them only until the page is closed."}
          </p>
          <Form action={replaces ? "Replace scenario" : "Save scenario"} onSubmit={save}>
            <TextField label="Name of the scenario" value={name} onChange={setName} required />
          </Form>
          <ul class="saved" aria-label="Saved scenarios">
            {saved.map((one) => (
              <li key={nameOf(one)}>
                <span>
                  <strong>{nameOf(one)}</strong> <span class="hint">{inWords(one)}</span>
                </span>
                <button
                  type="button"
                  class="link"
                  aria-label={`Open ${nameOf(one)}`}
                  onClick={() => update(assumptionsOf(one))}
                >
                  Open
                </button>
                <button
                  type="button"
                  class="link"
                  aria-label={`Delete ${nameOf(one)}`}
                  onClick={() => remove(one)}
                >
                  Delete
                </button>
              </li>
            ))}
          </ul>
          {deleted && (
            <p>
              <button type="button" class="link" onClick={() => store(deleted)}>
                Bring back “{nameOf(deleted)}”
              </button>
            </p>
          )}
        </section>
        <section class="tight" aria-labelledby="share-title">
          <h2 id="share-title">Share</h2>
          <CopyField
            label="Link to this place with your changes"
            text={linkTo({ page: "overview", embed: undefined })}
          />
          <ScenarioFiles />
        </section>
      </div>
      {saved.length > 0 && <SideBySide saved={saved} />}
    </>
  );
}
