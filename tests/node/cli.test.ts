import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { popcast, scratch } from "./support.ts";

const maine = ["--data", "maine", "--method", "maine-2021"];
const header = (...args) => popcast(...args).stdout.split("\n")[0];

test("the tables have their documented columns", () => {
  assert.equal(header("project", ...maine), "area,name,year,population");
  assert.equal(
    header("project", "--data", "maine", "--method", "recommended"),
    "area,name,year,population,low80,high80",
  );
  assert.equal(header("project", ...maine, "--table", "cohorts"), "area,name,year,sex,age,population");
  assert.equal(
    header("project", ...maine, "--table", "components"),
    "area,name,from,to,start,births,deaths,net_migration,end",
  );
  assert.equal(header("project", ...maine, "--table", "towns"), "area,name,county,year,population");
  assert.match(header("observations", "--data", "maine"), /^area,year,measure,sex,age,value,/);
});

test("bad input exits 2 with no output, and names the value and the choices", () => {
  const folder = scratch({
    "cut.json": '{"version": 1, "changes": [',
    "area.json": '{"version": 1, "changes": [{"kind": "no_migration", "area": "23999"}]}',
    "cut.csv.gz": gzipSync("area,year,measure,value\n".repeat(99)).subarray(0, 30),
  });
  for (const [args, message] of [
    [["--data", "maine", "--method", "best"], /"best".*maine-2021.*hamilton-perry/],
    [["--data", "ohio", "--method", "maine-2021"], /"ohio".*maine, michigan/],
    [["--data", join(folder, "cut.csv.gz")], /cut\.csv\.gz is damaged/],
    [[...maine, "--launch", "1950"], /1950.*1990.*2024/],
    [[...maine, "--launch", "soon"], /--launch.*soon/],
    [[...maine, "--to", "2020"], /2020.*2029 to 2124/],
    [[...maine, "--to", "9999"], /9999.*2124/],
    [[...maine, "--table", "cities"], /"cities".*towns/],
    [[...maine, "--format", "xml"], /xml.*csv.*json/],
    [[...maine, "--area", "23999"], /"23999".*23005 \(Cumberland County\)/],
    [[...maine, "--match", "texas"], /"texas".*maine-2025/],
    [[...maine, "--set", "speed=2"], /"speed"/],
    [[...maine, "--scenario", join(folder, "cut.json")], /cut\.json.*not valid JSON/],
    [[...maine, "--scenario", join(folder, "area.json")], /change 1.*"23999".*23001/],
    [[...maine, "--scenario", join(folder, "absent.json")], /absent\.json/],
  ]) {
    const { status, stdout, stderr } = popcast("project", ...args);
    assert.deepEqual([status, stdout], [2, ""], args.join(" "));
    assert.match(stderr, message);
  }
});

test("a data set printed as observations, gzipped and imported again projects the same", () => {
  const folder = scratch({ "maine.csv.gz": gzipSync(popcast("observations", "--data", "maine").stdout) });
  assert.equal(popcast("import", join(folder, "maine.csv.gz"), "-o", join(folder, "saved.json")).status, 0);
  const towns = (data) =>
    popcast("project", "--data", data, "--method", "recommended", "--table", "towns", "--exact").stdout;
  assert.match(towns("maine"), /Portland/);
  assert.ok(towns(join(folder, "saved.json")) === towns("maine"));
});

test("a failed import leaves the output file as it was", () => {
  const folder = scratch({
    "bad.csv": "area,year,measure,sex,age,value\n23001,2020,population,,,-5\n",
    "kept.json": "kept",
  });
  assert.equal(popcast("import", join(folder, "bad.csv"), "-o", join(folder, "kept.json")).status, 2);
  assert.equal(readFileSync(join(folder, "kept.json"), "utf8"), "kept");
});

test("a goal's answer is a scenario that reaches it, with a person a year to spare at most", () => {
  const goal = popcast("goal", "--data", "maine", "--area", "23003", "--year", "2040", "--target", "70000");
  const folder = scratch({ "goal.json": goal.stdout });
  const { rows } = JSON.parse(
    popcast(
      "project",
      "--data",
      "maine",
      "--to",
      "2040",
      "--area",
      "23003",
      "--scenario",
      join(folder, "goal.json"),
      "--format",
      "json",
    ).stdout,
  );
  assert.ok(rows.at(-1)[3] >= 70000 && rows.at(-1)[3] < 70025, String(rows.at(-1)));
});

test("it has a version, help with examples, and lists of methods and data sets", () => {
  assert.equal(
    popcast("--version").stdout.trim(),
    `popcast ${JSON.parse(readFileSync("package.json", "utf8")).version}`,
  );
  assert.match(popcast("project", "--help").stdout, /Examples:\n {2}popcast project/);
  assert.match(popcast("methods").stdout, /^michigan-2024: /m);
  assert.match(popcast("datasets").stdout, /^maine: 16 counties/m);
});

test("a refusal of a table prints flags that work, and they can be saved", () => {
  const folder = scratch({
    "2024.csv": "Town,Hd 2024\nKittery,10111\n",
    "2025.csv": "Town,Hd 2025\nKittery,10222\n",
    "settings.json": '{"states": "all"}',
  });
  const [first, next, mapping] = ["2024.csv", "2025.csv", "mapping.json"].map((name) => join(folder, name));
  const refused = popcast("project", "--data", "maine", first);
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /Town = town\n +Hd 2024 = ignore/);
  const [, correction] = /--column '(.+?)'/.exec(refused.stderr);
  const saved = popcast(
    "import",
    "maine",
    first,
    "--column",
    `${first}=${correction}`,
    "--save-mapping",
    mapping,
  );
  assert.match(saved.stderr, /Hd 2024 = population 2024/);
  const rows = popcast("observations", "--data", "maine", next, "--mapping", mapping).stdout;
  assert.match(rows, /^2303137270,2025,population,,,10222,/m);

  assert.match(popcast("import", "maine", "--site", folder).stderr, /settings\.json: "states" is not a list/);
  assert.equal(readFileSync(join(folder, "settings.json"), "utf8"), '{"states": "all"}');
});
