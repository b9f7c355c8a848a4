/** The cohort step natively, as WebAssembly and in JavaScript; then `recommended` for a nation's counties. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { createEngine } from "../../wasm/engine-full.ts";
import { timeJavaScriptStep } from "./step_in_javascript.ts";

const timed = (command, ...args) => JSON.parse(execFileSync(command, args, { encoding: "utf8" }));
const ratio = (one, other) => `${(one / other).toFixed(2)}x`;

function stepTable() {
  const native = timed("build/native/tests/step_bench");
  const wasm = timed("node", "build/wasm/step_bench.cjs");
  const script = timeJavaScriptStep();
  for (const other of [wasm, script])
    assert.ok(Math.abs(other.checksum / native.checksum - 1) < 1e-9, "The steps disagree");
  console.table({
    "bare loop, native": { ms: native.bare },
    "step, native": { ms: native.step, ratio: `${ratio(native.step, native.bare)} the bare loop` },
    "step, WebAssembly": {
      ms: wasm.step,
      ratio: `${ratio(wasm.step, native.step)} native, ${ratio(wasm.step, script.step)} JavaScript`,
    },
    "step, JavaScript": { ms: Number(script.step.toFixed(3)) },
  });
}

/** Made-up states of 62 counties each, with what the Census Bureau gives: ages since 2010, and flows. */
function madeUpNation(countyCount) {
  const lines = ["area,year,measure,sex,age,value"];
  for (let county = 0; county < countyCount; county++) {
    const area = `${10 + Math.floor(county / 62)}${String(1 + 2 * (county % 62)).padStart(3, "0")}`;
    for (let year = 2010; year <= 2024; year++) {
      const size = (60 + ((county * 7919) % 5000)) * (1 + ((county % 11) - 4) / 500) ** (year - 2010);
      for (const sex of ["female", "male"]) {
        for (let age = 0; age <= 85; age += 5) {
          const people = size * (1 - (age / 100) ** 3) * (1 + 0.1 * Math.sin((year - age + county) / 6));
          lines.push(
            `${area},${year},population,${sex},${age < 85 ? `${age}-${age + 4}` : "85+"},${Math.round(people)}`,
          );
        }
      }
      lines.push(
        `${area},${year},births,,,${Math.round(size * 0.36)}`,
        `${area},${year},deaths,,,${Math.round(size * 0.35)}`,
      );
    }
  }
  return new TextEncoder().encode(lines.join("\n"));
}

async function nationRow(countyCount) {
  const importer = await createEngine(readFileSync("build/wasm/popcast-full.wasm"));
  importer.importFiles([{ name: "nation.csv", bytes: madeUpNation(countyCount) }], { as: "nation" });
  const engine = await createEngine(readFileSync("build/wasm/popcast-full.wasm"));
  engine.load("national", readFileSync("data/national.json"));
  engine.load("nation", new TextEncoder().encode(importer.save("nation")));
  const began = performance.now();
  const { rows } = engine.project({ data: "nation", method: "recommended", to: 2060 });
  const ms = Math.round(performance.now() - began);
  assert.equal(rows.filter(([area, , year]) => area.length === 5 && year === 2060).length, countyCount);
  return {
    counties: countyCount,
    ms,
    "ms per county": Number((ms / countyCount).toFixed(3)),
    MB: Math.round(engine.memoryBytes() / 1e6),
  };
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
stepTable();
const nation = [];
for (const count of [786, 1572, 3144]) nation.push(await nationRow(count));
console.table(nation);
