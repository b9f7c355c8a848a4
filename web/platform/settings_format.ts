import standard from "../settings.json" with { type: "json" };
import { bundledStates, type OfferedState } from "./bundled_states.ts";

export interface Settings {
  title: string;
  /** The address of an image. */
  logo: string | null;
  /** Both are dark enough for white text. */
  colors: { brand: string; accent: string };
  /** Never empty. The first is the one that the page opens on. */
  states: [OfferedState, ...OfferedState[]];
  /** The code of an area in the first state; null for the state itself. */
  defaultPlace: string | null;
  defaultMethod: string;
}

export interface ReadSettings {
  settings: Settings;
  /** A sentence for each setting that was wrong, and so left at its standard value. */
  problems: string[];
}

function refuse(value: unknown, rule: string): never {
  throw new Error(`is ${JSON.stringify(value) ?? "missing"}, but ${rule}`);
}

function text(value: unknown): string {
  return typeof value === "string" && value.trim() ? value : refuse(value, "must be text in quotes");
}

function localPath(value: unknown): string {
  const path = text(value);
  const leavesSite = /^\s*([a-z][a-z0-9+.-]*:|[/\\]{2})/i.test(path);
  return leavesSite ? refuse(value, "must be a path on this site, since the page asks no other host") : path;
}

/** WCAG's contrast ratio against white. */
function contrastWithWhite(hex: string): number {
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
    const level = Number.parseInt(hex.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255;
    return sum + weight * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  }, 0);
  return 1.05 / (luminance + 0.05);
}

function color(value: unknown): string {
  if (typeof value !== "string" || !/^#[0-9a-f]{6}$/i.test(value)) {
    refuse(value, 'a color is written like "#17395c"');
  }
  return contrastWithWhite(value) >= 4.5
    ? value
    : refuse(value, "that is too pale to read: choose a darker one");
}

function colors(value: unknown): Settings["colors"] {
  const { brand = standard.colors.brand, accent = standard.colors.accent, ...others } = Object(value);
  if (typeof value !== "object" || Object.keys(others).length > 0) {
    refuse(value, 'may hold only "brand" and "accent"');
  }
  return { brand: color(brand), accent: color(accent) };
}

function state(value: unknown): OfferedState {
  const bundled = bundledStates.find(({ id }) => id === value);
  if (bundled) return bundled;
  const { name, file } = Object(value);
  if (typeof name !== "string" || typeof file !== "string") {
    const names = bundledStates.map(({ id }) => `"${id}"`).join(", ");
    refuse(value, `a state is one of ${names}, or {"name": "Ohio", "file": "ohio.json"}`);
  }
  const id = text(name)
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-");
  if (id === "national") refuse(name, "that name is kept for the national tables");
  return { id, name, file: localPath(file) };
}

function states(value: unknown): Settings["states"] {
  const [first, ...rest] = Array.isArray(value) ? value.map(state) : [];
  if (!first) refuse(value, 'must list at least one state, such as ["maine"]');
  if (new Set([first, ...rest].map(({ id }) => id)).size <= rest.length) {
    refuse(value, "may name each state only once");
  }
  return [first, ...rest];
}

const readers: { [Key in keyof Settings]: (value: unknown) => Settings[Key] } = {
  title: text,
  logo: (value) =>
    value === null || /^data:image\//.test(text(value)) ? (value as string) : localPath(value),
  colors,
  states,
  defaultPlace: (value) => (value === null ? null : text(value)),
  defaultMethod: text,
};

export const standardSettings = (): Settings => {
  const { version: _, ...rest } = standard;
  return { ...rest, states: states(bundledStates.map(({ id }) => id)) };
};

function parseObject(json: string): Record<string, unknown> {
  const given: unknown = JSON.parse(json.replace(/^\uFEFF/, ""));
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new Error("it must be one object in braces");
  }
  const { version = 1, ...rest } = given as Record<string, unknown>;
  if (version !== 1)
    throw new Error(`its version is ${JSON.stringify(version)}, and this page reads version 1`);
  return rest;
}

export function readSettings(json: string): ReadSettings {
  const settings = standardSettings();
  let given: Record<string, unknown>;
  try {
    given = parseObject(json);
  } catch (error) {
    return { settings, problems: [`The file cannot be read: ${(error as Error).message}.`] };
  }
  const problems: string[] = [];
  for (const [key, value] of Object.entries(given)) {
    try {
      if (!Object.hasOwn(readers, key)) {
        throw new Error(`is not a setting. The settings are ${Object.keys(readers).join(", ")}`);
      }
      Object.assign(settings, { [key]: readers[key as keyof Settings](value) });
    } catch (error) {
      problems.push(`"${key}" ${(error as Error).message}.`);
    }
  }
  return { settings, problems };
}
