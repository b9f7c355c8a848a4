import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { figureFiles, figuresFolder } from "../workings/figure_files.ts";

const remedy = "Run: node --import tsx tests/workings/write.ts";

function figuresIn(text: string) {
  return text
    .trim()
    .split(/\r?\n/)
    .map((line) => {
      const [name, numbers = ""] = line.split(" = ");
      return { name, values: numbers.split(" ").map(Number) };
    });
}

/** The last bits of exp and pow differ between versions of Node. */
function agrees(kept: number, fresh = Number.NaN): boolean {
  return Math.abs(kept - fresh) <= 1e-12 * Math.abs(kept);
}

test("every file of figures has a working, and every working a file", () => {
  assert.deepEqual(readdirSync(figuresFolder).sort(), figureFiles.map(({ name }) => name).sort());
});

for (const file of figureFiles) {
  test(`${file.name} holds what its working gives`, () => {
    const kept = figuresIn(readFileSync(new URL(file.name, figuresFolder), "utf8"));
    const fresh = figuresIn(file.text);
    const outline = (figures: typeof kept) => figures.map(({ name, values }) => [name, values.length]);
    assert.deepEqual(
      outline(kept),
      outline(fresh),
      `The working gives other figures than the file. ${remedy}`,
    );
    for (const [line, { name, values }] of kept.entries()) {
      const worked = fresh[line]?.values ?? [];
      assert.ok(
        values.every((value, index) => agrees(value, worked[index])),
        `"${name}" is ${values} in the file, but ${worked} in the working. ${remedy}`,
      );
    }
  });
}
