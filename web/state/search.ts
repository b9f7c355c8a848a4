import leven from "leven";
import type { AreaInfo } from "../../wasm/types.ts";
import { bundledStates } from "../platform/bundled_states.ts";
import type { NameIndex } from "../platform/name_index.ts";
import { countyList, placesByCode, plainName } from "./names.ts";

/** One line of a search's results. */
export interface Findable {
  name: string;
  /** What tells it from others of its name: "Town in Penobscot County". */
  where: string;
  /** What choosing it opens: the place itself, or what holds it. */
  area: AreaInfo;
  /** That area's code, with those of its city's other parts. */
  parts: string[];
  /** The data set to switch to, for a place in another state. */
  data?: string;
  /** What to say on choosing a place that has no figures. */
  remark?: string;
  /** The words of its name, as written and spelled out. */
  written: string[];
  words: string[];
  /** Its whole name in each usual form, with no spaces. The last leaves out its kind. */
  spellings: string[];
  /** The words of its county and state. */
  around: string[];
  /** Its state's name and postal code. */
  stateNames: string[];
}

const spelledOut = new Map(
  Object.entries({
    st: "saint",
    ste: "sainte",
    mt: "mount",
    ft: "fort",
    co: "county",
    twp: "township",
    plt: "plantation",
    n: "north",
    s: "south",
    e: "east",
    w: "west",
  }),
);

function wordsOf(text: string): string[] {
  const plain = text.normalize("NFD").replace(/[\p{M}'’]/gu, "");
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

const fullWord = (word: string): string => spelledOut.get(word) ?? word;
const spelling = (text: string): string => wordsOf(text).map(fullWord).join("");

/** `data` is given for a state that is not the open one. */
export function findablesOf({ areas, villages }: NameIndex, data?: string): Findable[] {
  const places = placesByCode(areas);
  const byCode = new Map(areas.map((area) => [area.code, area]));
  const nameOf = (code: string): string => byCode.get(code)?.name ?? code;
  const partsOf = (area: AreaInfo): AreaInfo[] => places.get(area.code) ?? [area];

  function findable(name: string, listed: string, kind: string, within: string, area: AreaInfo): Findable {
    const fips = area.code.slice(0, 2);
    const state = nameOf(fips);
    const written = wordsOf(listed);
    const whole = `${kind.charAt(0).toUpperCase()}${kind.slice(1)} in ${within}`;
    return {
      name,
      where:
        area.level === "state" ? "The whole state" : data && within !== state ? `${whole}, ${state}` : whole,
      area,
      parts: partsOf(area).map(({ code }) => code),
      data,
      written,
      words: written.map(fullWord),
      spellings: [listed, name, name.replace(/ (Township|plantation|UT|County)$/, "")].map(spelling),
      around: wordsOf(`${within} ${nameOf(area.parent)} ${state}`),
      stateNames: [state, bundledStates.find((bundled) => bundled.fips === fips)?.postal ?? state].map(
        spelling,
      ),
    };
  }

  const withFigures = areas
    .filter((area) => partsOf(area)[0] === area)
    .map((area) => {
      const within = countyList(partsOf(area).map(({ parent }) => nameOf(parent)));
      const kind =
        area.level !== "town" ? area.level : area.kind === "rest of county" ? "other places" : area.kind;
      return findable(plainName(area), area.name, kind, within, area);
    });
  const without = villages.flatMap(({ name, kind, within, partly }) => {
    const area = byCode.get(within) ?? byCode.get(within.slice(0, 5));
    if (!area) return [];
    const holder = plainName(area);
    const listed = kind === "village" ? `${name} village` : name;
    const remark = `We have no figures for ${name} alone. You are shown ${holder}, where ${partly ? "part of " : ""}it lies.`;
    return [{ ...findable(name, listed, partly ? `${kind} partly` : kind, holder, area), remark }];
  });
  return [...withFigures, ...without];
}

/** What was typed, or its first words where the last ones may name a state. */
interface Query {
  typed: string[];
  words: string[];
  joined: string;
  state: string;
}

function queriesOf(text: string): Query[] {
  // "Township of Canton" is listed as "Canton township".
  const all = wordsOf(text.replace(/^\s*(?:charter )?(city|town|township|village) of ([^,]+)/i, "$2 $1"));
  return [0, 1, 2]
    .filter((last) => last < all.length)
    .map((last) => {
      const typed = all.slice(0, all.length - last);
      const words = typed.map(fullWord);
      return { typed, words, joined: words.join(""), state: all.slice(typed.length).map(fullWord).join("") };
    });
}

const TYPO = 10;

/** Lower is better; undefined is no match. */
function rank(place: Findable, { typed, words, joined }: Query): number | undefined {
  const begins = (list: string[], index: number): boolean =>
    list.some((word) => word.startsWith(typed[index] ?? "") || word === words[index]);
  const allBegin = (...lists: string[][]): boolean =>
    typed.every((_, index) => lists.some((list) => begins(list, index)));

  const form = place.spellings.indexOf(joined);
  if (form >= 0) return form < 2 ? 0 : 0.5;
  if (!place.remark && place.parts.includes(joined)) return 0;
  if (place.area.level === "state" && place.stateNames.includes(joined)) return 0;
  if (words.every((word, index) => word === place.words[index])) return 1;
  if (place.spellings.some((name) => name.startsWith(joined))) return 2;
  if (place.written.join("").startsWith(typed.join(""))) return 2;
  if (allBegin(place.words, place.written)) return 3;
  // "Lincoln Penobscot" names a place and then where it lies.
  if (begins(place.words, 0) && allBegin(place.words, place.around, place.stateNames))
    return begins(place.words.slice(0, 1), 0) ? 4 : 5;
  return place.words.some((word) => word.includes(joined)) ? 6 : undefined;
}

/** Two letters that changed places are two edits apart, but one slip. */
function slips(name: string, typed: string): number {
  const edits = leven(name, typed, { maxDistance: 3 });
  const letters = (text: string): string => [...text].sort().join("");
  return edits === 2 && letters(name) === letters(typed) ? 1 : edits;
}

function typoRank({ spellings }: Findable, { joined }: Query): number | undefined {
  const allowed = joined.length < 4 ? 0 : joined.length < 8 ? 1 : 2;
  const fewest = Math.min(...spellings.map((name, form) => slips(name, joined) + (form < 2 ? 0 : 0.1)));
  return fewest < allowed + 1 ? TYPO + 3 * fewest : undefined;
}

/** A whole name in another state comes after the names here that merely start so, and before looser matches. */
const ELSEWHERE = 2.4;
const levelOrder = { state: 0, county: 1, town: 2 };
const alphabet = new Intl.Collator("en");

/** Best first. With nothing typed, the open state and its counties. */
export function searchPlaces(places: Findable[], text: string, withTypos = true): Findable[] {
  const queries = queriesOf(text);
  const matches = (ranker: typeof rank): { place: Findable; score: number; isWhole: boolean }[] =>
    places.flatMap((place) => {
      let score = Number.POSITIVE_INFINITY;
      let isWhole = false;
      for (const query of queries) {
        const found =
          !query.state || place.stateNames.includes(query.state) ? ranker(place, query) : undefined;
        if (found === undefined) continue;
        score = Math.min(score, found + (place.data && !query.state ? ELSEWHERE : 0));
        isWhole ||= found < 1 && (!place.data || query.state !== "");
      }
      if (queries.length === 0 && !place.data && !place.remark && place.area.level !== "town") score = 0;
      return Number.isFinite(score) ? [{ place, score: score + (place.remark ? 0.7 : 0), isWhole }] : [];
    });
  const found = matches(rank);
  if (withTypos && found.length < 5 && !found.some(({ isWhole }) => isWhole))
    found.push(...matches(typoRank).filter((typo) => found.every(({ place }) => place !== typo.place)));
  return found
    .sort(
      (a, b) =>
        a.score - b.score ||
        levelOrder[a.place.area.level] - levelOrder[b.place.area.level] ||
        alphabet.compare(a.place.name, b.place.name),
    )
    .map(({ place }) => place);
}
