import type { JSX } from "preact";
import type { LegendEntry } from "../downloads/index.ts";

export function Legend({ entries }: { entries: LegendEntry[] }): JSX.Element {
  return (
    <ul class="legend">
      {entries.map(({ label, color, dash, area }) => (
        <li key={label}>
          <svg width="18" height="12" aria-hidden="true">
            {area ? (
              <rect width="18" height="12" rx="2" fill={color} />
            ) : (
              <path d="M0 6h18" stroke={color} stroke-width="2" stroke-dasharray={dash} />
            )}
          </svg>
          {label}
        </li>
      ))}
    </ul>
  );
}
