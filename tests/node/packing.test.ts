import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { packBinary, packDataset } from "../../scripts/site/packing.ts";
import { isPacked, unpack } from "../../web/platform/packing/unpack.ts";

const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

test("a data set comes back byte for byte from three quarters of gzip's size", () => {
  const json = readFileSync("data/national.json");
  const packed = packDataset(json);
  assert.ok(isPacked(packed) && !isPacked(json));
  assert.equal(text(unpack(packed)), json.toString());
  assert.ok(packed.length < 0.75 * gzipSync(json, { level: 9 }).length);
});

test("numbers that cannot be coded, and those at the limit, come back as they were written", () => {
  const rows = [
    "0",
    "-0,1",
    "1.50,2",
    "0.25,1",
    "-0.1,7.3,12",
    "536870911,-536870911,536870911",
    "536870912",
    "1e3",
  ];
  const json = `{"years":[2020,2021],"values":{\n${rows.map((row, area) => `"${area}":[${row}]`).join(",\n")}},"é":1}`;
  assert.equal(text(unpack(packDataset(Buffer.from(json)))), json);
});

test("a file that is cut short is refused", () => {
  const packed = packBinary(readFileSync("LICENSE"));
  assert.throws(() => unpack(packed.subarray(0, packed.length >> 1)), /cut short/);
});
