import type { JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import type { AreaInfo } from "../../wasm/types.ts";
import { dismissRemarks, notify } from "../state/messages.ts";
import { openDataset } from "../state/open.ts";
import { type Findable, searchPlaces } from "../state/search.ts";
import { awaitingNames, fetchNames, findable } from "../state/search_index.ts";
import { dataset, view } from "../state/view.ts";

const mostShown = 120;

interface Props {
  label: string;
  /** For a city in several counties, `area` is one of its parts, and `partsOf` gives them all. */
  onChoose: (area: AreaInfo) => void;
  offer?: (area: AreaInfo) => boolean;
  hideLabel?: boolean;
  /** Also finds places in the site's other states, and opens them by itself. */
  otherStates?: boolean;
}

/** A combobox over the places of the data set, after the ARIA authoring pattern. */
export function PlaceSearch({
  label,
  onChoose,
  offer = () => true,
  hideLabel,
  otherStates = false,
}: Props): JSX.Element {
  const id = useId();
  const [text, setText] = useState("");
  const [open, setOpen] = useState(false);
  const [active, setActive] = useState(0);
  const waiting = open && awaitingNames.value;
  const places = open ? findable.value.filter(({ area, data }) => (data ? otherStates : offer(area))) : [];
  // What looks like a typo may be a name that is still on its way.
  const found = searchPlaces(places, text, !waiting).slice(0, mostShown);
  const expanded = found.length > 0;

  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [id, active]);

  function show(typed: string, opened: boolean): void {
    setText(typed);
    setOpen(opened);
    setActive(0);
    if (opened) fetchNames(otherStates);
  }

  async function choose({ area, parts, data, remark }: Findable): Promise<void> {
    show("", false);
    dismissRemarks();
    if (data) await openDataset(data, { areas: parts });
    else onChoose(area);
    if (remark && (!data || data === view.value.data)) notify("info", remark);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const chosen = found[active];
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      if (expanded) setActive((active + (event.key === "ArrowDown" ? 1 : found.length - 1)) % found.length);
      else show(text, true);
    } else if (event.key === "Enter") {
      if (chosen) void choose(chosen);
    } else if (event.key === "Escape") show(open ? text : "", false);
    else return;
    event.preventDefault();
  }

  return (
    <div class="field search">
      <label for={id} class={hideLabel ? "visually-hidden" : undefined}>
        {label}
      </label>
      <svg width="16" height="16" fill="none" stroke="currentColor" stroke-width="1.75" aria-hidden="true">
        <circle cx="6.5" cy="6.5" r="5.25" />
        <path d="m10.5 10.5 4.75 4.75" />
      </svg>
      <input
        id={id}
        type="text"
        role="combobox"
        autocomplete="off"
        spellcheck={false}
        placeholder={hideLabel ? label : undefined}
        aria-autocomplete="list"
        aria-expanded={expanded}
        aria-controls={`${id}-list`}
        aria-activedescendant={expanded ? `${id}-${active}` : undefined}
        value={text}
        onInput={(event) => show(event.currentTarget.value, true)}
        onClick={() => show(text, true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
      />
      <div
        id={`${id}-list`}
        class="search-results"
        role="listbox"
        aria-label="Places"
        hidden={!expanded}
        tabIndex={-1}
        onMouseDown={(event) => event.preventDefault()}
      >
        {found.map((place, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the input keeps the focus and handles the keys
          <div
            key={`${place.area.code} ${place.name}`}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onClick={() => choose(place)}
          >
            {place.name} <span class="hint">{place.where}</span>
          </div>
        ))}
      </div>
      <div aria-live="polite">
        {open && !expanded && (
          <p class="search-results empty">
            {dataset.value && !waiting
              ? `No place matches “${text}”. Check the spelling and the state.`
              : "The places have not loaded yet."}
          </p>
        )}
      </div>
    </div>
  );
}
