import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pageFigures, pageFiguresPath, tablesIn, withTables } from "../../scripts/accuracy_tables.ts";

const read = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const measured = tablesIn(read("docs/accuracy.md"));

test("a measured table replaces the one of its name, and nothing else", () => {
  const page = "Text\n<!-- one -->\n| old |\n| rows |\n\n<!-- two -->\n| kept |\n";
  assert.equal(
    withTables(page, tablesIn("\n<!-- one -->\n| new |\n")),
    "Text\n<!-- one -->\n| new |\n\n<!-- two -->\n| kept |\n",
  );
});

test("the README and the page give the figures of docs/accuracy.md", () => {
  const inReadme = tablesIn(read("README.md"));
  assert.deepEqual([...inReadme.keys()], ["record", "age-bias"]);
  for (const [name, rows] of inReadme) assert.equal(rows, measured.get(name));
  assert.deepEqual(JSON.parse(read(pageFiguresPath)), pageFigures(measured));
});
