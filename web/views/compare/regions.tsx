import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { PlaceChips } from "../../components/chips.tsx";
import { Form, TextField } from "../../components/fields.tsx";
import { Message } from "../../components/message.tsx";
import { PlaceSearch } from "../../components/place_search.tsx";
import { update } from "../../state/actions.ts";
import { regionProblem, unknownChoice } from "../../state/check.ts";
import { keep, kept, type SavedRegion } from "../../state/storage.ts";
import { dataset, findArea, partsOf, view } from "../../state/view.ts";

/** Adds towns or counties up under a name, which then acts as any other place. */
export function Regions(): JSX.Element {
  const { data, region, areas } = view.value;
  const [name, setName] = useState(region);
  const [members, setMembers] = useState(region ? areas : []);
  const [problem, setProblem] = useState<string>();
  const without = (gone: string): SavedRegion[] =>
    kept.value.regions.filter((saved) => saved.data !== data || saved.name !== gone);

  function add(code: string): void {
    const widened = [...new Set([...members, ...partsOf(code)])];
    const fault = regionProblem(widened, dataset.value?.areas ?? []);
    setProblem(fault);
    if (!fault) setMembers(widened);
  }

  function show(saved: SavedRegion): void {
    const unknown = saved.areas.find((code) => !findArea(code));
    setName(saved.name);
    setMembers(saved.areas);
    setProblem(unknown && `${unknownChoice("place", unknown, [])} Remove it from the region.`);
    if (!unknown) update({ areas: saved.areas, region: saved.name, page: "overview" });
  }

  function save(): void {
    if (members.length < 2 || !name.trim()) {
      setProblem("A region needs a name and at least two places.");
      return;
    }
    const saved = { data, name: name.trim(), areas: members };
    keep({ regions: [...without(saved.name), saved] });
    show(saved);
  }

  return (
    <section class="panel tight" aria-labelledby="regions-title">
      <h2 id="regions-title">Make a region</h2>
      <p class="hint">
        Add up towns or counties, such as those of a school district, and use them as one place.
      </p>
      <PlaceSearch
        label="Add a place to the region"
        offer={({ code, level }) => level !== "state" && !members.includes(code)}
        onChoose={({ code }) => add(code)}
      />
      <PlaceChips label="Places in the region" areas={members} onChange={setMembers} />
      {problem && <Message kind="error">{problem}</Message>}
      <Form action="Save and show" onSubmit={save}>
        <TextField label="Name of the region" value={name} onChange={setName} />
      </Form>
      <ul class="saved" aria-label="Saved regions">
        {kept.value.regions
          .filter((saved) => saved.data === data)
          .map((saved) => (
            <li key={saved.name}>
              <span>{saved.name}</span>
              <button
                type="button"
                class="link"
                aria-label={`Show ${saved.name}`}
                onClick={() => show(saved)}
              >
                Show
              </button>
              <button
                type="button"
                class="link"
                aria-label={`Delete ${saved.name}`}
                onClick={() => keep({ regions: without(saved.name) })}
              >
                Delete
              </button>
            </li>
          ))}
      </ul>
    </section>
  );
}
