import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { distinctName } from "../state/view.ts";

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
      {areas.map((code) => (
        <li key={code}>
          <button
            type="button"
            aria-label={`Remove ${distinctName(code)}`}
            onClick={() => {
              list.current?.focus();
              onChange(areas.filter((other) => other !== code));
            }}
          >
            {distinctName(code)} <span aria-hidden="true">×</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
