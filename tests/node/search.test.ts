import assert from "node:assert/strict";
import { test } from "node:test";
import { bundledStates } from "../../data/states.ts";
import { nameIndex } from "../../scripts/site/name_index.ts";
import type { NameIndex } from "../../web/platform/name_index.ts";
import { type Findable, findablesOf, searchPlaces } from "../../web/state/search.ts";

const indexes = new Map<string, NameIndex>();
for (const { id } of bundledStates) indexes.set(id, JSON.parse(await nameIndex(id)));

function searchFrom(open: string): (text: string) => Findable[] {
  const places = [...indexes].flatMap(([id, index]) => findablesOf(index, id === open ? undefined : id));
  return (text) => searchPlaces(places, text);
}

const inMaine = searchFrom("maine");
const inMinnesota = searchFrom("minnesota");
const line = (place?: Findable): string => `${place?.name}: ${place?.where}`;

test("a place is first under each name that people use for it", () => {
  const expected: Record<string, string[]> = {
    "Caribou: City in Aroostook County": [
      "Caribou, ME",
      "caribou maine",
      "Carribou",
      "Carbiou",
      "Carribou, ME",
      "City of Caribou",
    ],
    "Canton: Town in Oxford County": ["Canton"],
    "Canton Township: Township in Wayne County, Michigan": [
      "Canton Township",
      "Canton, MI",
      "canton twp michigan",
      "Canton Charter Township",
      "Charter Township of Canton",
    ],
    "St. Paul: City in Ramsey County, Minnesota": ["St Paul", "Saint Paul", "St. Paul, MN"],
    "Minneapolis: City in Hennepin County, Minnesota": ["Minneapolis", "Mineapolis", "minneap"],
    "Duluth: City in St. Louis County, Minnesota": ["Duluth"],
    "Ann Arbor: City in Washtenaw County, Michigan": ["Ann Arbor", "annarbor"],
    "Cary: Town in Wake County, North Carolina": ["Cary", "Cary NC", "Cary, North Carolina"],
    "Michigan: The whole state": ["Michigan", "Michgan"],
    "Wake County: County in North Carolina": ["Wake County"],
    "South Portland: City in Cumberland County": ["S Portland"],
    "Aurora: City in St. Louis County, Minnesota": ["Aurora MN"],
  };
  for (const [first, texts] of Object.entries(expected)) {
    for (const text of texts) assert.equal(line(inMaine(text)[0]), first, text);
  }
  assert.deepEqual(inMaine("zzzz"), []);
});

test("the open state comes first, unless another is named", () => {
  assert.equal(line(inMinnesota("Canton Township")[0]), "Canton Township: Township in Fillmore County");
  assert.equal(inMinnesota("Canton, MI")[0]?.data, "michigan");
  assert.ok(inMinnesota("").every(({ data, area }) => !data && area.level !== "town"));
});

test("a place with no figures leads to its town, or to its county where no source names the town", () => {
  for (const [text, holder] of [
    ["Northeast Harbor", "Mount Desert town"],
    ["York Harbor", "York town"],
    ["Beverly Hills", "Southfield township"],
    ["Okemos", "Ingham County"],
    ["Cullowhee", "Jackson County"],
  ] as const) {
    const [first] = inMaine(text);
    assert.equal(first?.area.name, holder);
    assert.match(first?.remark ?? "", new RegExp(`no figures for ${text}`));
  }
});

test("a city in several counties is one result, with all its parts", () => {
  const cities = inMinnesota("St Cloud").filter(({ name }) => name === "St. Cloud");
  assert.deepEqual(cities.map(line), ["St. Cloud: City in Benton, Sherburne, and Stearns counties"]);
  assert.deepEqual(cities[0]?.parts, ["2700956896", "2714156896", "2714556896"]);
  assert.equal(inMinnesota("St Anthony").filter(({ name }) => name === "St. Anthony").length, 2);
});
