// The engine also speaks to programs and the command line, and names things as they know them.
import { computed } from "@preact/signals";
import { dataset, methods } from "./view.ts";

/** By each code name, what the page calls it. */
const names = computed(() => {
  const info = dataset.value;
  return new Map([
    ...[...(info?.nationalSeries ?? []), ...(info?.series ?? [])].map(({ id, source }): [string, string] => [
      id,
      `“${source}”`,
    ]),
    ...methods.value.flatMap(({ id, title, parameters }): [string, string][] => [
      [id, `“${title}”`],
      ...parameters.map((parameter): [string, string] => [parameter.id, `“${parameter.label}”`]),
    ]),
  ]);
});

/** For showing only. What a user typed or a file holds is in quotes, and stays as it is. */
export function inPlainWords(text: string): string {
  return text.replace(/"[^"]*"|[\w./-]*\w/g, (word) =>
    /^[a-z][a-z\d]*([_-][a-z\d]+)+$/.test(word) ? (names.value.get(word) ?? word.replaceAll("_", " ")) : word,
  );
}
