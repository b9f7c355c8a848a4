import type { JSX, TargetedPointerEvent } from "preact";
import { useState } from "preact/hooks";
import type { Scale } from "./axes.ts";
import { lineHeight, textWidth } from "./labels.tsx";
import { palette } from "./palette.ts";

interface Props {
  years: number[];
  x: Scale;
  frame: { width: number; top: number; bottom: number };
  rowsIn: (year: number) => string[];
}

/** Each line's figure in the year under the pointer. The chart's table gives the same without one. */
export function Readout({ years, x, frame: { width, top, bottom }, rowsIn }: Props): JSX.Element {
  const [year, setYear] = useState<number>();

  function follow({ clientX, currentTarget }: TargetedPointerEvent<SVGRectElement>): void {
    const box = currentTarget.getBoundingClientRect();
    const away = (each: number): number => Math.abs(x(each) - ((clientX - box.left) * width) / box.width);
    setYear(years.toSorted((a, b) => away(a) - away(b))[0]);
  }

  const rows = year === undefined ? [] : [String(year), ...rowsIn(year)];
  const room = Math.max(0, ...rows.map(textWidth)) + 12;
  const at = x(year ?? 0);
  const left = at > room + 8 ? at - room - 8 : Math.max(0, Math.min(at + 8, width - room));
  return (
    <g>
      {year !== undefined && (
        <g fill={palette.ink}>
          <path d={`M${at},${top}V${bottom}`} stroke={palette.muted} />
          <rect
            x={left}
            y={top}
            width={room}
            height={rows.length * lineHeight + 12}
            rx="4"
            fill={palette.paper}
            stroke={palette.muted}
          />
          {rows.map((row, index) => (
            <text
              key={index}
              x={left + 8}
              y={top + 17 + index * lineHeight}
              font-weight={index === 0 ? 700 : undefined}
            >
              {row}
            </text>
          ))}
        </g>
      )}
      <rect
        y={top}
        width={width}
        height={bottom - top}
        fill="none"
        pointer-events="all"
        onPointerDown={follow}
        onPointerMove={follow}
        onPointerLeave={() => setYear(undefined)}
      />
    </g>
  );
}
