import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { unpack } from "../../web/views/import/unpack.ts";
import { cliPath, popcast, scratch } from "./support.ts";

const sample = (name: string) => readFileSync(`tests/engine/io/samples/${name}`);
const zipped = (files: Record<string, string | Uint8Array>): Uint8Array =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, content]) => [
        path,
        typeof content === "string" ? strToU8(content) : content,
      ]),
    ),
  );

const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** Style 1 is a built-in date, 2 a date of the workbook's own, and 3 a number with a word after it. */
function workbook(sheets: Record<string, string>, strings: string[] = []): Uint8Array {
  const names = Object.keys(sheets);
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${relations}/${type}" Target="${target}"/>`;
  return zipped({
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => relation(`r${at}`, "worksheet", `worksheets/s${at}.xml`)).join("")}${relation("t", "sharedStrings", "sharedStrings.xml")}${relation("s", "styles", "/xl/styles.xml")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst ${main}>${strings.map((text) => `<si>${text}</si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet ${main}><numFmts><numFmt numFmtId="164" formatCode="[$-409]mmm\\-yy;@"/><numFmt numFmtId="165" formatCode="0 &quot;days&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/s${at}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}

const text = (words: string) => `t="inlineStr"><is><t>${words}</t></is>`;
const number = (value: number, style = 0) => `s="${style}"><v>${value}</v>`;
const shared = (index: number) => `t="s"><v>${index}</v>`;
const row = (line: number, cells: string[]) =>
  `<row r="${line}">${cells.map((cell, at) => (cell ? `<c r="${"ABCDEFG"[at]}${line}" ${cell}</c>` : "")).join("")}</row>`;

const header = row(2, ["area", "year", "measure", "sex", "age", "value", "name"].map(text));
const deaths = (line: number, age: string, value: string) =>
  row(line, [text("04001"), number(2020), shared(0), "", age, value, shared(1)]);
const strings = ["<t>deaths</t>", "<r><t>Peña, </t></r><r><t>&quot;East&quot;</t></r><rPh><t>x</t></rPh>"];
// Days 45421 and 41913 are 9 May 2024 and 1 October 2014.
const figures =
  header + deaths(3, number(45421, 1), number(12, 3)) + deaths(5, number(41913, 2), number(2.5));

/** Runs the command in an address space of this many megabytes. */
function capped(megabytes: number, name: string, bytes: Uint8Array) {
  const path = join(scratch({ [name]: bytes }), name);
  const script = `ulimit -v ${megabytes * 1024}; exec "$0" observations --data "$1"`;
  return spawnSync("sh", ["-c", script, cliPath, path], { encoding: "utf8" });
}

test("a workbook's dates, texts and empty sheets are read as on the page", async () => {
  const bytes = workbook({ Empty: "", Deaths: figures }, strings);
  const onPage = await unpack([new File([bytes as Uint8Array<ArrayBuffer>], "mine.xlsx")], []);
  assert.deepEqual(
    onPage.map(({ name }) => name),
    ["mine.xlsx"],
  );
  const folder = scratch({ "book/mine.xlsx": bytes, "page/mine.xlsx": onPage[0]?.bytes });
  const { stdout } = popcast("observations", "--data", join(folder, "book/mine.xlsx"));
  assert.match(stdout, /04001,2020,deaths,,5-9,12,"Peña, ""East""".*\r?\n04001,2020,deaths,,10-14,2\.5,/);
  assert.equal(stdout, popcast("observations", "--data", join(folder, "page/mine.xlsx")).stdout);
});

test("a fault in a workbook is told by its sheet and row", () => {
  const bytes = workbook({ Good: figures, Bad: header + deaths(7, text("0-4"), number(-3)) }, strings);
  const { status, stderr } = popcast(
    "observations",
    "--data",
    join(scratch({ "mine.xlsx": bytes }), "mine.xlsx"),
  );
  assert.equal(status, 2);
  assert.match(stderr, /mine\.xlsx, sheet Bad, line 7/);
});

test("an archive gives the files in it, less its notes and clutter, and takes a vintage", () => {
  const ages = sample("cc-est2021-agesex-04.csv");
  const table = sample("DECENNIALDHC2020.P12-Data.csv");
  const folder = scratch({
    "ages.csv": ages,
    "P12.csv": table,
    "all.zip": zipped({
      "in/ages.csv.gz": gzipSync(ages),
      "__MACOSX/._ages.csv": "\u0000",
      ".DS_Store": "\u0000",
      "p12.zip": zipped({ "P12-Data.csv": table, "P12-Table-Notes.txt": "SEX BY AGE" }),
    }),
  });
  const [zip, plain] = [join(folder, "all.zip"), join(folder, "ages.csv")];
  const packed = popcast("observations", "--data", zip, "--vintage", "2021");
  assert.equal(packed.status, 0, packed.stderr);
  assert.equal(
    packed.stdout,
    popcast("observations", "--data", plain, join(folder, "P12.csv"), "--vintage", "2021").stdout,
  );
  const one = join(scratch({ "one.zip": zipped({ "ages.csv": ages }) }), "one.zip");
  assert.match(popcast("observations", "--data", one, "--vintage", `${one}=2021`).stdout, /census-v2021/);
});

test("packed files past a limit are refused in little memory", () => {
  /** With another size for its one file, in the file's own header and in the archive's list. */
  const declaring = (size: number) => {
    const bytes = Buffer.from(zipped({ "a.csv": "0".repeat(1 << 20) }));
    bytes.writeUInt32LE(size, 22);
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\u0001\u0002") + 24);
    return bytes;
  };
  const nested = [1, 2, 3, 4].reduce<Uint8Array>((inner) => zipped({ "a.zip": inner }), strToU8("a"));
  const many = Object.fromEntries(Array.from({ length: 501 }, (_, at) => [`${at}.csv`, "a"]));
  const corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
  for (const [name, bytes, message] of [
    ["large.zip", declaring(600 << 20), /may hold 512 MB/],
    ["lying.zip", declaring(100), /larger than it says|damaged/],
    ["deep.zip", nested, /more than 3 deep/],
    ["many.zip", zipped(many), /may hold 500 files/],
    ["cut.zip", zipped({ "a.csv": "a" }).subarray(0, 50), /damaged, cut short/],
    ["sparse.xlsx", workbook({ A: corner }), /may hold 512 MB/],
    ["nested.xlsx", workbook({ A: "<a>".repeat(1 << 20) }), /damaged/],
    ["old.xls", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /old or locked Excel file/],
    ["text.docx", zipped({ "[Content_Types].xml": "" }), /this kind of document/],
  ] as const) {
    const { status, stdout, stderr } = capped(200, name, bytes);
    assert.deepEqual([status, stdout], [2, ""], `${name}: ${stderr}`);
    assert.match(stderr, message, name);
  }
});
