import { dataset, defaultView, noChanges, type View, view } from "./view.ts";

const addressVersion = "1";
const optionPrefix = "o.";
const parameterPrefix = "p.";

/** What an address says, before the engine and the data set have checked it. */
export interface Link {
  view: View;
  scenarioText?: string;
  /** The fingerprint of the data on which the link was made. */
  fingerprint?: string;
  problems: string[];
}

function writeAddress(view: View, fingerprint?: string): string {
  const hasScenario = view.scenario.changes.length > 0 || view.scenario.name;
  const fields: [string, string | number | undefined][] = [
    ["v", addressVersion],
    ["view", view.page],
    ["data", view.data],
    ["place", view.areas.join(",")],
    ["region", view.region],
    ["method", view.method],
    ["launch", view.launch],
    ["to", view.to],
    ["match", view.match],
    ...prefixed(parameterPrefix, view.parameters),
    ...prefixed(optionPrefix, view.options),
    ["embed", view.embed],
    ["made", fingerprint],
    ["scenario", hasScenario ? JSON.stringify(view.scenario) : undefined],
  ];
  const given = fields.filter(([, value]) => value !== undefined && value !== "");
  return `#${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}`;
}

function prefixed<T>(prefix: string, values: Record<string, T>): [string, T][] {
  return Object.entries(values).map(([key, value]) => [prefix + key, value]);
}

function unprefixed(prefix: string, fields: URLSearchParams): [string, string][] {
  return [...fields]
    .filter(([key]) => key.startsWith(prefix))
    .map(([key, value]) => [key.slice(prefix.length), value]);
}

/** Undefined if the fragment is not a link that this version can read at all. */
export function readAddress(fragment: string): Link | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const knownField = ["v", "view", "data", "place", "method", "scenario", "embed"].some((key) =>
    fields.has(key),
  );
  if (!knownField || (fields.get("v") ?? addressVersion) !== addressVersion) return undefined;

  const problems: string[] = [];
  const text = (key: string): string | undefined => fields.get(key) || undefined;
  const number = (key: string, pattern: RegExp, wanted: string): number | undefined => {
    const value = text(key);
    if (value === undefined) return undefined;
    if (pattern.test(value)) return Number(value);
    problems.push(`The link gives "${value}" for "${key}", which needs ${wanted}. It was left out.`);
    return undefined;
  };
  const year = (key: string): number | undefined => number(key, /^\d{4}$/, "a year of four digits");
  const parameters = unprefixed(parameterPrefix, fields).flatMap(([id]): [string, number][] => {
    const value = number(parameterPrefix + id, /^-?\d+(\.\d+)?(e-?\d+)?$/, "a number");
    return value === undefined ? [] : [[id, value]];
  });

  const standard = defaultView();
  const data = text("data") ?? standard.data;
  const view: View = {
    page: text("view") ?? standard.page,
    data,
    areas: text("place")?.split(",") ?? (data === standard.data ? standard.areas : []),
    region: text("region") ?? "",
    method: text("method") ?? standard.method,
    launch: year("launch"),
    to: year("to"),
    match: text("match"),
    parameters: Object.fromEntries(parameters),
    scenario: noChanges,
    options: Object.fromEntries(unprefixed(optionPrefix, fields)),
    embed: text("embed"),
  };
  return { view, scenarioText: text("scenario"), fingerprint: text("made"), problems };
}

/** The address waits for a slider to rest: rewriting it is slow, and browsers refuse it at every tick. */
const rewriteMilliseconds = 200;
let pendingRewrite: ReturnType<typeof setTimeout> | undefined;

/** The fragment for the present view, or one that differs from it by `patch`. */
export function addressOf(patch: Partial<View> = {}): string {
  return writeAddress({ ...view.value, ...patch }, dataset.value?.fingerprint);
}

/** The same as a whole URL, to share or print. */
export function linkTo(patch: Partial<View> = {}): string {
  return location.href.replace(/#.*/, "") + addressOf(patch);
}

export function cancelRewrite(): void {
  clearTimeout(pendingRewrite);
  pendingRewrite = undefined;
}

export function rewriteAddress(): void {
  cancelRewrite();
  history.replaceState(null, "", addressOf());
}

export function rewriteAddressSoon(): void {
  cancelRewrite();
  pendingRewrite = setTimeout(rewriteAddress, rewriteMilliseconds);
}

export function finishRewrite(): void {
  if (pendingRewrite !== undefined) rewriteAddress();
}

/** An embedded page adds no entries, since its host shares the Back button. */
export function pushAddress(): void {
  if (view.peek().embed) rewriteAddress();
  else if (addressOf() !== location.hash) history.pushState(null, "", addressOf());
}
