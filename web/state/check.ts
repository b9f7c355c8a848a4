import type { AreaInfo, DatasetInfo, MethodInfo } from "../../wasm/types.ts";
import { defaultView, type View } from "./view.ts";

export function unknownChoice(what: string, value: string | number, choices: (string | number)[]): string {
  const advice =
    choices.length > 0 ? `Choose one of: ${choices.join(", ")}.` : "There is none to choose here.";
  return `There is no ${what} "${value}". ${advice}`;
}

/** Why these areas cannot be added up, if they cannot. */
export function regionProblem(codes: string[], areas: AreaInfo[]): string | undefined {
  const find = (code: string): AreaInfo | undefined => areas.find((area) => area.code === code);
  const outer = (code: string): AreaInfo[] => {
    const parent = find(find(code)?.parent ?? "");
    return parent ? [parent, ...outer(parent.code)] : [];
  };
  for (const code of codes) {
    const container = outer(code).find((area) => codes.includes(area.code));
    if (container) return `${find(code)?.name} is part of ${container.name}, so it would be counted twice.`;
  }
  const states = new Set(codes.map((code) => outer(code).at(-1)?.code ?? code));
  return states.size > 1 ? "The places of a region must lie in one state." : undefined;
}

function placeProblem(view: View, info: DatasetInfo): string | undefined {
  const unknown = view.areas.find((code) => !info.areas.some((area) => area.code === code));
  if (unknown === undefined) return regionProblem(view.areas, info.areas);
  const larger = info.areas.filter((area) => area.level !== "town");
  const choices = larger.slice(0, 20).map((area) => `${area.code} (${area.name})`);
  if (choices.length < info.areas.length) choices.push("or any other place in the search box");
  return unknownChoice("place", unknown, choices);
}

/** Replaces each part of a view that the data set or the engine does not know, and says what it was. */
export function checkView(
  wanted: View,
  info: DatasetInfo,
  methods: MethodInfo[],
  pageIds: string[],
): [View, string[]] {
  const view = { ...wanted, areas: [...new Set(wanted.areas)] };
  const problems: string[] = [];
  const known = <T extends string | number>(
    what: string,
    value: T | undefined,
    choices: T[],
    named: (string | number)[] = choices,
  ): T | undefined => {
    if (value === undefined || choices.includes(value)) return value;
    problems.push(unknownChoice(what, value, named));
    return undefined;
  };
  const ids = (items: { id: string }[]): string[] => items.map(({ id }) => id);

  view.page = known("view", view.page, pageIds) ?? defaultView().page;
  view.method =
    known(
      "method",
      view.method,
      ids(methods),
      methods.map(({ title }) => `“${title}”`),
    ) ??
    methods[0]?.id ??
    "";
  view.launch = known("starting year", view.launch, info.launchYears);
  view.match = known(
    "official projection",
    view.match,
    ids(info.references),
    info.references.map(({ source }) => `“${source}”`),
  );
  const parameters = ids(methods.find(({ id }) => id === view.method)?.parameters ?? []);
  view.parameters = Object.fromEntries(
    Object.entries(view.parameters).filter(([id]) => known("setting", id, parameters)),
  );

  const problem = placeProblem(view, info);
  if (problem) problems.push(problem);
  if (problem || view.areas.length === 0) {
    const whole = info.areas.find((area) => area.level === "state") ?? info.areas[0];
    view.areas = whole ? [whole.code] : [];
    view.region = "";
  }
  return [view, problems];
}
