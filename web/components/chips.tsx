import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { placeNames, placesIn } from "../state/view.ts";

interface Props {
  label: string;
  areas: string[];
  onChange: (areas: string[]) => void;
}

/** Chosen places, each with a button that takes it out. */
export function PlaceChips({ label, areas, onChange }: Props): JSX.Element {
  const list = useRef<HTMLUListElement>(null);
  return (
    <ul class="chips" aria-label={label} ref={list} tabIndex={-1}>
      {placesIn(areas).map((parts) => (
        <li key={String(parts)}>
          <button
            type="button"
            aria-label={`Remove ${placeNames(parts)}`}
            onClick={() => {
              list.current?.focus();
              onChange(areas.filter((other) => !parts.includes(other)));
            }}
          >
            {placeNames(parts)} <span aria-hidden="true">×</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
