import { readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { gzipSync, strToU8, zipSync } from "fflate";
import writeExcelFile from "write-excel-file/universal";
import { fromRoot } from "../../scripts/site/paths.ts";
import { unpack } from "../../web/views/import/unpack.ts";
import { address, button, cliFigure, expectFigure, headline, openView, pick, type } from "./page_helpers.ts";
import {
  cli,
  downloaded,
  expect,
  expectAccessible,
  expectFitsPhone,
  singleFileUrl,
  test,
} from "./support/index.ts";
import { newJerseyFile } from "./support/new_jersey.ts";

const censusName = "cc-est2019-agesex-34.csv";

async function choose(page: Page, name: string, bytes: Uint8Array): Promise<void> {
  await page.getByLabel("choose files").setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) });
}

function stateFigure(file: string, to = "2045"): number {
  const rows = cli("project", "--data", file, "--method", "recommended", "--to", to).split("\n");
  return Number(rows.findLast((row) => row.startsWith("34,"))?.split(",")[3]);
}

test("a Census file dropped on the offline page gives New Jersey the CLI's projection", async ({
  page,
  context,
}, info) => {
  writeFileSync(info.outputPath(censusName), newJerseyFile());
  const expected = stateFigure(info.outputPath(censusName), "2040");
  await context.setOffline(true);
  await page.goto(`${singleFileUrl}#v=1&view=import`);
  await expect(button(page, "Download the template")).toBeVisible();
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const dragged = new DataTransfer();
      dragged.items.add(new File([text], name));
      return dragged;
    },
    [censusName, newJerseyFile()],
  );
  await page.locator(".file-drop").dispatchEvent("drop", { dataTransfer });

  await expect(page.locator(".file-reports")).toContainText(/Vintage 2019.*places, 2010–2019/);
  await expect(page.locator(".method-checks")).toContainText(/Recommended can run/);
  await expect(page.getByLabel("State", { exact: true })).toHaveValue("maine");
  const saved = await downloaded(page, () => button(page, "Save as one file").click());
  writeFileSync(info.outputPath(saved.name), saved.bytes);
  expect(stateFigure(info.outputPath(saved.name), "2040")).toBe(expected);
  await expectFitsPhone(page);
  await expectAccessible(page);

  await button(page, "Use these data").click();
  await expect(headline(page)).toContainText("New Jersey is projected");
  await expectFigure(page, expected);
  await page.reload();
  await expectFigure(page, expected);
  await expect(page.getByText("Run in 2014, this method would have missed 2019 by")).toBeVisible();
});

async function importAndUse(page: Page, name: string): Promise<void> {
  await expect(headline(page)).toContainText("is projected");
  await openView(page, "Your data");
  await choose(page, "people.csv", readFileSync(fromRoot("tests/web/files", name)));
  await button(page, "Use these data").click();
}

test("a corrected file replaces the first one's figures and names, though no count differs", async ({
  page,
}) => {
  const figureOf = (name: string): number => stateFigure(fromRoot("tests/web/files", name));
  const [first, corrected] = [figureOf("reimport-first.csv"), figureOf("reimport-corrected.csv")];
  expect(corrected).not.toBe(first);
  await page.goto("./");
  await importAndUse(page, "reimport-first.csv");
  await expectFigure(page, first);
  const firstLink = page.url();

  await importAndUse(page, "reimport-corrected.csv");
  await expectFigure(page, corrected);
  await page.reload();
  await expectFigure(page, corrected);
  await pick(page, "Find a county", "Atlanti", "Atlantic County");
  await expect(headline(page)).toContainText("Atlantic County");
  await page.goto(firstLink);
  await expectFigure(page, first);
});

test("a link to an import that is not held opens on one with its places, and says so", async ({ page }) => {
  const link = (place: string): string => address({ data: "own_0123456789abcdef", place });
  await page.goto(link("34001"));
  await expect(page.getByRole("alert")).toContainText("Import the same files");
  await importAndUse(page, "reimport-corrected.csv");
  await expect(headline(page)).toContainText("New Jersey is projected");
  await page.goto(link("34001"));
  await expect(headline(page)).toContainText("Atlantic County");
  await expect(page.getByText("made on another import")).toBeVisible();
  await page.goto(link("39001"));
  await expect(page.getByRole("alert")).toContainText("Import the same files");
});

test("what was settled about an archive goes with it, and not with a file of a like name", async ({
  page,
}) => {
  const archive = zipSync({ "about.txt": strToU8("A note.\n"), [censusName]: strToU8(newJerseyFile()) });
  const leaveOut = button(page, "Go on without ages, 2019.zip/about.txt");
  await page.goto(address({ view: "import" }));
  await choose(page, "ages, 2019.zip", archive);
  await leaveOut.click();
  await expect(page.locator(".file-reports")).toContainText("Vintage 2019");
  await choose(page, "ages", strToU8("Another note.\n"));
  await button(page, "Go on without ages").click();
  await expect(page.locator(".file-reports")).toContainText("Vintage 2019");
  await choose(page, "ages, 2019.zip", archive);
  await expect(leaveOut).toBeVisible();
});

test("a vintage is asked for, a stray file can be left out, and a refusal changes nothing", async ({
  page,
}) => {
  const fiveYears = newJerseyFile().replace(/^050,34,\d+,New Jersey,[^,]+,([7-9]|1\d),.*\n/gm, "");
  const archive = zipSync({
    "about.txt": strToU8("Sent by the planning office.\n"),
    "ages.csv.gz": gzipSync(strToU8(fiveYears)),
  });
  await page.goto(address({ view: "import" }));
  await choose(page, "sent.zip", archive);
  await expect(page.getByRole("alert")).toContainText("Nothing was changed. sent.zip/about.txt");
  await openView(page, "Overview");
  await expectFigure(page, cliFigure("23"));
  await page.goBack();
  await button(page, "Go on without sent.zip/about.txt").click();
  await type(page.getByLabel("Vintage (a year)"), "2024");
  await expect(page.locator(".file-reports")).toContainText(/Vintage 2024.*2020–2024/);
});

test("an import can be cancelled, and the template laid over its state changes nothing", async ({ page }) => {
  await page.goto(address({ view: "import" }));
  const template = await downloaded(page, () => button(page, "Download the template").click());
  await expect(page.getByLabel("How to use the files")).toHaveValue("maine");
  let letThrough = () => {};
  const held = new Promise<void>((resolve) => {
    letThrough = resolve;
  });
  await page.route(/engine-full/, (route) => held.then(() => route.continue()));
  await choose(page, template.name, template.bytes);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByText("Cancelled. Nothing was changed.")).toBeVisible();
  letThrough();
  await button(page, "Read the files again").click();
  await button(page, "Use these data").click();
  await expect(page).toHaveURL(/data=own_/);
  await expectFigure(page, cliFigure("23"));
});

async function workbook(rows: (string | number | Date)[][]): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await (await writeExcelFile(rows, { dateFormat: "d-mmm" }).toBlob()).arrayBuffer());
}

test("a large workbook is read under the policy", async ({ page }) => {
  const rows = newJerseyFile()
    .trim()
    .split("\n")
    .map((line) => line.split(",").map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)));
  const manyCounties = Array.from({ length: 24 }, (_, copy) =>
    rows.slice(1).map((row) => row.with(2, Number(row[2]) + 6 * copy)),
  );
  await page.goto(address({ view: "import" }));
  await choose(page, "cc-est2019-agesex-34.xlsx", await workbook([rows[0], ...manyCounties.flat()]));
  await expect(page.locator(".file-reports")).toContainText(/Vintage 2019.*72 places/);
});

test("age labels that a workbook made into dates come out as it shows them", async () => {
  const dates = ["2024-05-09", "2024-09-05", "2024-10-14", "2014-10-01", "2024-04-01"].map((day) => [
    new Date(day),
    'a, "b"',
  ]);
  const [sheet] = await unpack([new File([await workbook(dates)], "ages.xlsx")], []);
  const expected = ["9-May", "5-Sep", "14-Oct", "Oct-14", "1-Apr"].map((age) => `${age},"a, ""b"""\n`);
  expect(Buffer.from(sheet.bytes).toString()).toBe(expected.join(""));
});

test("archives past the limits, or damaged, are refused by name", async () => {
  const text = strToU8("area,year\n".repeat(100));
  const oversized = Buffer.from(zipSync({ "big.csv": [text, { level: 0 }] }));
  oversized.writeUInt32LE(600 * 2 ** 20, oversized.indexOf("PK\x01\x02") + 24);
  const crowded = zipSync(
    Object.fromEntries(Array.from({ length: 501 }, (_, index) => [`${index}.csv`, text])),
  );
  const cases: [Uint8Array, RegExp][] = [
    [oversized, /^sent: .*512 MB/],
    [crowded, /^sent: .*500 files/],
    [gzipSync(gzipSync(gzipSync(gzipSync(text)))), /^sent: .*more than 3 deep/],
    [gzipSync(text).slice(0, -6), /^sent: .*damaged/],
    [zipSync({ "a.csv": text }).slice(0, -30), /^sent: .*damaged/],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /^sent: .*Save it as \.xlsx/],
  ];
  for (const [bytes, message] of cases) {
    const refusal = await unpack([new File([bytes.slice()], "sent")], []).catch((error) => error);
    expect(refusal).toMatchObject({ file: "sent", message: expect.stringMatching(message) });
  }
});
