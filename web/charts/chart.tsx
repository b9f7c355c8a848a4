import { type PlotOptions, plot } from "@observablehq/plot";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { palette } from "./palette.ts";

export const chartFont = "system-ui, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";
export const chartFontSize = 13;

interface Props {
  /** What a screen reader says in place of the picture. */
  label: string;
  options: (width: number) => PlotOptions;
  /** The chart is drawn again only when one of these, or its width, changes. */
  inputs: unknown[];
  onDrawn?: () => void;
}

/** Plot's <style> element would break the content security policy, so attributes do its job. */
function selfContained(svg: Element, label: string): Element {
  svg.querySelector("style")?.remove();
  for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", label);
  svg.setAttribute("color", palette.muted);
  svg.setAttribute("font-size", String(chartFontSize));
  svg.setAttribute("font-family", chartFont);
  return svg;
}

/** An Observable Plot chart that fills the width it is given. */
export function Chart({ label, options, inputs, onDrawn }: Props): JSX.Element {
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

  useLayoutEffect(() => {
    if (width === 0) return;
    frame.current?.replaceChildren(selfContained(plot({ width, ...options(width) }), label));
    onDrawn?.();
  }, [width, label, ...inputs]);

  return <div class="chart" ref={frame} />;
}
