import { dataset, method, view } from "../state/view.ts";
import { describeChange, describeMatch } from "./changes.ts";

export function changesInWords(): string[] {
  const { match, scenario } = view.value;
  return [...(match ? [describeMatch(match)] : []), ...scenario.changes.map(describeChange)];
}

export function methodInWords(): string[] {
  const { launch, parameters } = view.value;
  const start = launch ? `what was known in ${launch}` : "the newest figures";
  const settings = (method.value?.parameters ?? []).filter(({ id }) => id in parameters);
  return [
    `Method: ${method.value?.title}, from ${start}.`,
    ...settings.map(({ id, label }) => `${label}: ${parameters[id]}.`),
  ];
}

/** The method, its settings and each edit, a sentence each. */
export function assumptionsInWords(): string[] {
  return [...methodInWords(), ...changesInWords()];
}

export function sourcesInWords(): string[] {
  const info = dataset.value;
  const all = info ? [...info.series, ...info.references, ...info.nationalSeries] : [];
  return [
    ...new Set(
      all.map(({ source, estimated }) => (estimated ? `${source} (estimated: ${estimated})` : source)),
    ),
  ];
}
