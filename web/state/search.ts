import type { AreaInfo } from "../../wasm/types.ts";
import { areaName, plainName } from "./view.ts";

const spelledOut = new Map(
  Object.entries({
    st: "saint",
    ste: "sainte",
    mt: "mount",
    ft: "fort",
    co: "county",
    twp: "township",
    plt: "plantation",
  }),
);

function wordsOf(text: string): string[] {
  const plain = text.normalize("NFD").replace(/[\p{M}'’]/gu, "");
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

function fullWord(word: string): string {
  return spelledOut.get(word) ?? word;
}

/** What tells a place from others of its name: "Town in Penobscot County". */
export function whereIs(area: AreaInfo): string {
  if (area.level === "state") return "The whole state";
  const kind =
    area.level === "county"
      ? "County in"
      : / city$/.test(area.name)
        ? "City in"
        : / town$/.test(area.name)
          ? "Town in"
          : "In";
  return `${kind} ${areaName(area.parent)}`;
}

/** Lower is better; undefined is no match. */
function rank(area: AreaInfo, typed: string[]): number | undefined {
  const written = wordsOf(area.name);
  const name = written.map(fullWord);
  const query = typed.map(fullWord);
  const begins = (words: string[], index: number): boolean =>
    words.some((word) => word.startsWith(typed[index] ?? "") || word === query[index]);
  const allBegin = (words: string[]): boolean => typed.every((_, index) => begins(words, index));

  if (
    area.code === typed.join("") ||
    [name.join(""), wordsOf(plainName(area)).map(fullWord).join("")].includes(query.join(""))
  )
    return 0;
  if (query.every((word, index) => word === name[index])) return 1;
  if (name.join("").startsWith(query.join("")) || written.join("").startsWith(typed.join(""))) return 2;
  if (allBegin([...name, ...written])) return 3;
  // "Portland, Maine" and "Lincoln Penobscot" name a place and then where it lies.
  const around = wordsOf(`${areaName(area.parent)} ${areaName(area.code.slice(0, 2))}`);
  if (begins(name, 0) && allBegin([...name, ...around])) return begins(name.slice(0, 1), 0) ? 4 : 5;
  return name.some((word) => word.includes(query.join(""))) ? 6 : undefined;
}

const levelOrder = { state: 0, county: 1, town: 2 };

/** Best first. With nothing typed, the state and its counties. */
export function searchPlaces(areas: AreaInfo[], text: string): AreaInfo[] {
  const typed = wordsOf(text);
  return areas
    .flatMap((area) => {
      const score = typed.length > 0 ? rank(area, typed) : area.level === "town" ? undefined : 0;
      return score === undefined ? [] : [{ area, score }];
    })
    .sort(
      (a, b) =>
        a.score - b.score ||
        levelOrder[a.area.level] - levelOrder[b.area.level] ||
        a.area.name.localeCompare(b.area.name, "en"),
    )
    .map(({ area }) => area);
}
