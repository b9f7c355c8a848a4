import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import type { Table } from "../../wasm/types.ts";
import type { Format, LegendEntry } from "../downloads/index.ts";
import { singleFile } from "../platform/assets.ts";
import { linkTo } from "../state/address.ts";
import { messageOf, notify } from "../state/messages.ts";
import { view } from "../state/view.ts";
import { assumptionsInWords, sourcesInWords } from "../words/assumptions.ts";
import { CopyField } from "./copy_field.tsx";
import { DataTable } from "./data_table.tsx";

/** The ids of the figures now on the page, which are the valid values of `embed`. */
export const figureIds = signal<string[]>([]);

const formats = { csv: "CSV", xlsx: "Excel workbook", png: "PNG image", svg: "SVG image" } as const;

type Panel = "table" | "download" | "embed";

interface Props {
  /** Names the figure in an embed address and in files. It is published, so never change one. */
  id: string;
  title: string;
  caption?: string;
  /** Called only when the table is shown or saved. */
  table: () => Table;
  decimals?: number;
  /** For downloads, when the chart does not show the chosen method and changes. */
  assumptions?: string[];
  /** For pictures, when the chart does not label itself. */
  legend?: LegendEntry[];
  /** Drawn from what this browser keeps, so that no address can show it to others. */
  local?: boolean;
  children: ComponentChildren;
}

/** The height serves a host that allows no script. It has room for the footer, and for a narrower column. */
function embedCode(id: string, title: string, figure: HTMLElement | null): string {
  const frame = document.createElement("iframe");
  const height = String(Math.ceil((figure?.offsetHeight ?? 500) / 10) * 10 + 160);
  Object.assign(frame, { src: linkTo({ embed: id }), title, width: "100%", height });
  frame.setAttribute("frameborder", "0");
  const script = document.createElement("script");
  script.src = new URL("embed.js", location.href).href;
  return singleFile ? frame.outerHTML : frame.outerHTML + script.outerHTML;
}

/** A chart with its title, table, downloads and embed code. */
export function Figure({
  id,
  title,
  caption = "",
  table,
  decimals,
  assumptions,
  legend,
  local,
  children,
}: Props): JSX.Element {
  const [panel, setPanel] = useState<Panel>();
  const figure = useRef<HTMLElement>(null);
  const titleId = useId();
  const { embed } = view.value;

  useEffect(() => {
    figureIds.value = [...figureIds.peek(), id];
    return () => {
      figureIds.value = figureIds.peek().filter((other) => other !== id);
    };
  }, [id]);

  async function save(format: Format): Promise<void> {
    try {
      const { download } = await import("../downloads/index.ts");
      const svg = figure.current?.querySelector<SVGSVGElement>(".chart svg") ?? null;
      const stated = assumptions ?? assumptionsInWords();
      await download(
        format,
        {
          title,
          table: table(),
          assumptions: caption ? [...stated, caption] : stated,
          sources: sourcesInWords(),
          legend,
        },
        svg,
      );
    } catch (error) {
      notify("error", `The ${formats[format]} could not be made. ${messageOf(error)}`);
    }
  }

  const toggle = (name: Panel, label: string): JSX.Element => (
    <button
      type="button"
      class="link"
      aria-expanded={panel === name}
      aria-describedby={titleId}
      onClick={() => setPanel(panel === name ? undefined : name)}
    >
      {label}
    </button>
  );

  return (
    <figure ref={figure} class={embed === id ? "figure embedded" : "figure"} aria-labelledby={titleId}>
      <h2 id={titleId}>{title}</h2>
      {children}
      {caption && <p class="hint">{caption}</p>}
      <div class="figure-tools">
        {toggle("table", panel === "table" ? "Hide table" : "Show table")}
        {toggle("download", "Download")}
        {!embed && !local && toggle("embed", "Embed")}
      </div>
      {panel === "table" && <DataTable label={title} table={table()} decimals={decimals} />}
      {panel === "download" && (
        <div class="buttons">
          {(Object.keys(formats) as Format[]).map((format) => (
            <button key={format} type="button" onClick={() => save(format)}>
              {formats[format]}
            </button>
          ))}
        </div>
      )}
      {panel === "embed" && (
        <CopyField label="Code for your own page" text={embedCode(id, title, figure.current)} />
      )}
    </figure>
  );
}
