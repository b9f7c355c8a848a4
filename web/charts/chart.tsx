import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { palette } from "./palette.ts";

export interface Drawing {
  height: number;
  marks: ComponentChildren;
}

interface Props {
  /** What a screen reader says in place of the picture: its finding. */
  label: string;
  draw: (width: number) => Drawing;
  /** The chart is drawn again only when one of these, or its width, changes. */
  inputs: unknown[];
  onDrawn?: () => void;
}

function Picture({
  label,
  width,
  drawing,
  kind,
}: {
  label: string;
  width: number;
  drawing: Drawing;
  kind?: string;
}): JSX.Element {
  return (
    <svg
      role="img"
      aria-label={label}
      class={kind}
      width={width}
      height={drawing.height}
      viewBox={`0 0 ${width} ${drawing.height}`}
      fill={palette.muted}
      font-size="13"
    >
      {drawing.marks}
    </svg>
  );
}

/** When the site is built there is no screen to measure, so the style sheet chooses one of these. */
const builtWidths = { "for-phone": 343, "for-desk": 720 };

/** A chart that fills the width it is given. */
export function Chart({ label, draw, inputs, onDrawn }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    setWidth(element.clientWidth);
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const picture = useMemo(
    () => width > 0 && <Picture label={label} width={width} drawing={draw(width)} />,
    [width, label, ...inputs],
  );
  useLayoutEffect(() => {
    if (picture) onDrawn?.();
  }, [picture]);

  return (
    <div class="chart" ref={frame}>
      {import.meta.env.SSR
        ? Object.entries(builtWidths).map(([kind, built]) => (
            <Picture key={kind} kind={kind} label={label} width={built} drawing={draw(built)} />
          ))
        : picture}
    </div>
  );
}
