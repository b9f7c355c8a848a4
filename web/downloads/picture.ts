import { publishersOf } from "../words/sources.ts";
import { type Figure, type LegendEntry, notOfficial } from "./figure.ts";

const margin = 20;
const leastWidth = 480;
const fontFamily = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/** What the page's style sheet may give a chart, and a file must therefore carry itself. */
const paintProperties = [
  ...["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray"],
  ...["stroke-linejoin", "stroke-linecap", "paint-order", "opacity", "display"],
  ...["font-size", "font-weight", "text-anchor"],
];

function element(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, String(value));
  // XML cannot hold control characters, even escaped.
  node.textContent = text.replace(/\p{Cc}/gu, " ");
  return node;
}

function selfContainedCopy(chart: SVGSVGElement): SVGSVGElement {
  const copy = chart.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll("*")];
  [chart, ...chart.querySelectorAll("*")].forEach((original, index) => {
    const style = getComputedStyle(original);
    const inherited =
      index > 0 && original.parentElement ? getComputedStyle(original.parentElement) : undefined;
    const node = copies[index];
    for (const attribute of ["class", "style"]) node?.removeAttribute(attribute);
    for (const property of paintProperties) {
      const value = style.getPropertyValue(property);
      if (node?.hasAttribute(property) || value !== inherited?.getPropertyValue(property)) {
        node?.setAttribute(property, value);
      }
    }
  });
  return copy;
}

function resolvedColor(color: string, chart: Element): string {
  const style = getComputedStyle(chart);
  return color.replace(/var\((--[\w-]+)\)/g, (_, name: string) => style.getPropertyValue(name).trim());
}

/** Lays out a picture from the top down. */
class Sheet {
  readonly parts: Element[] = [];
  readonly #ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  readonly width: number;
  bottom = margin;

  constructor(width: number) {
    this.width = width;
  }

  #measure(text: string, size: number, weight = 400): number {
    this.#ruler.font = `${weight} ${size}px ${fontFamily}`;
    return this.#ruler.measureText(text).width;
  }

  write(text: string, size: number, weight = 400, fill = "#1b2733"): void {
    const lines: string[] = [];
    for (const word of text.split(/\s+/)) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && this.#measure(longer, size, weight) <= this.width)
        lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    for (const line of lines) {
      this.bottom += size * 1.35;
      const look = { "font-size": size, "font-weight": weight, fill };
      this.parts.push(element("text", { x: margin, y: this.bottom, ...look }, line));
    }
  }

  legend(entries: LegendEntry[]): void {
    let left = Number.POSITIVE_INFINITY;
    for (const { label, color, dash, area } of entries) {
      const width = 46 + this.#measure(label, 12);
      if (left + width > margin + this.width) [left, this.bottom] = [margin, this.bottom + 20];
      const stroke = { stroke: color, "stroke-width": area ? 12 : 2.5, "stroke-dasharray": dash ?? "none" };
      this.parts.push(
        element("path", { d: `M${left},${this.bottom - 4}h24`, ...stroke }),
        element("text", { x: left + 30, y: this.bottom, "font-size": 12, fill: "#1b2733" }, label),
      );
      left += width;
    }
  }

  draw(chart: SVGSVGElement): void {
    const { width, height } = chart.getBoundingClientRect();
    const copy = selfContainedCopy(chart);
    const frame = { x: margin + (this.width - width) / 2, y: this.bottom + 14, width, height };
    for (const [key, value] of Object.entries({ ...frame, overflow: "visible" })) {
      copy.setAttribute(key, String(value));
    }
    this.parts.push(copy);
    this.bottom = frame.y + height + 10;
  }
}

interface Picture {
  svg: string;
  width: number;
  height: number;
}

/** It is on white paper whatever the page's theme, so the chart's colors are read under the light one. */
function picture(figure: Figure, chart: SVGSVGElement): Picture {
  document.documentElement.classList.add("light");
  try {
    return drawnPicture(figure, chart);
  } finally {
    document.documentElement.classList.remove("light");
  }
}

function drawnPicture(figure: Figure, chart: SVGSVGElement): Picture {
  const sheet = new Sheet(Math.max(leastWidth, chart.getBoundingClientRect().width));
  sheet.write(figure.title, 18, 700);
  sheet.bottom += 4;
  sheet.legend(
    (figure.legend ?? []).map((entry) => ({ ...entry, color: resolvedColor(entry.color, chart) })),
  );
  sheet.draw(chart);
  sheet.write(notOfficial, 12, 700);
  sheet.write(figure.assumptions.join(" "), 11, 400, "#4a5866");
  sheet.bottom += 4;
  sheet.write(`Data: ${publishersOf(figure.sources).join("; ")}.`, 11, 400, "#4a5866");

  const [width, height] = [Math.ceil(sheet.width + 2 * margin), Math.ceil(sheet.bottom + margin)];
  const root = element("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": fontFamily,
  });
  root.append(
    element("title", {}, figure.title),
    element("rect", { width, height, fill: "#fff" }),
    ...sheet.parts,
  );
  return { svg: new XMLSerializer().serializeToString(root), width, height };
}

export function svgFile(figure: Figure, chart: SVGSVGElement): Blob {
  return new Blob([picture(figure, chart).svg], { type: "image/svg+xml" });
}

export async function pngFile(figure: Figure, chart: SVGSVGElement): Promise<Blob> {
  const { svg, width, height } = picture(figure, chart);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * width, height: 2 * height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("This browser could not make the PNG. Download the SVG instead.");
  return png;
}
