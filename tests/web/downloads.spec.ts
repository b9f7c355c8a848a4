import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { tableCsv } from "../../web/downloads/csv.ts";
import { latestOnly } from "../../web/engine/calls.ts";
import { address, button, cliFigure, cumberland, headline } from "./page_helpers.ts";
import { downloaded, expect, test } from "./support/index.ts";

test("CSV keeps formulas as text and numbers as numbers", () => {
  const rows = [
    ["=1+1", -5],
    ["@SUM(A1)", null],
    [' +"a", b', 0.5],
    ["Doña Ana", 7],
  ];
  expect(tableCsv({ columns: ["-name", "change"], rows })).toBe(
    `'-name,change\r\n'=1+1,-5\r\n'@SUM(A1),\r\n"' +""a"", b",0.5\r\nDoña Ana,7\r\n`,
  );
});

test("latestOnly answers the running call and the newest, and outlives a failure", async () => {
  const ask = latestOnly(async (count: number) => (count < 0 ? Promise.reject(new Error("no")) : 2 * count));
  expect(await Promise.all([ask(1), ask(2), ask(3), ask(4)])).toEqual([2, undefined, undefined, 8]);
  const [failed, next] = await Promise.allSettled([ask(-1), ask(5)]);
  expect([failed.status, next]).toEqual(["rejected", { status: "fulfilled", value: 10 }]);
});

test("each download of a chart stands on its own, and a name stays text", async ({ page, context }) => {
  const name = '=HYPERLINK("x")</text><script>alert(1)</script>&';
  const total = cliFigure(cumberland) + cliFigure("23031");
  await page.goto(address({ place: `${cumberland},23031`, region: name }));
  await expect(headline(page)).toContainText(name);
  await button(page, "Download").first().click();
  const save = (label: string) => downloaded(page, () => button(page, label).click());

  const csv = await save("CSV");
  expect(csv.name).toMatch(/^population-of-[a-z0-9-]+\.csv$/);
  expect(csv.bytes.toString()).toMatch(
    new RegExp(`^\uFEFFYear,Estimate,Projection[^]*\r\n2045,,${total}\\b`),
  );

  const workbook = (await save("Excel workbook")).bytes;
  const [figures, about] = await readExcelFile(workbook);
  expect(figures.data.at(-1)?.slice(0, 3)).toEqual([2045, null, total]);
  expect(about.data[0]).toEqual([`Population of ${name}`]);
  expect(about.data.join("\n")).toMatch(
    /Not an official projection.*Assumptions\nMethod: .*Sources\n.*Census Bureau/s,
  );
  for (const part of Object.values(unzipSync(workbook))) expect(strFromU8(part)).not.toMatch(/<f[ >]/);

  const [png, svg] = [(await save("PNG image")).bytes, (await save("SVG image")).bytes];
  const viewer = await context.newPage();
  await viewer.goto(`data:image/svg+xml;base64,${svg.toString("base64")}`);
  await expect(viewer.locator("svg > text").first()).toContainText("Population of =HYPERLINK");
  await expect(viewer.getByText("Not an official projection")).toBeVisible();
  await expect(viewer.locator("script, parsererror, style, [href]")).toHaveCount(0);
  await expect(viewer.locator("svg svg path[stroke-width='3px']").first()).toBeVisible();
  expect(png.readUInt32BE(16)).toBe(2 * Number(await viewer.locator("svg").first().getAttribute("width")));
});

test("a large workbook is written under the policy", async ({ page }) => {
  await page.goto(address({ view: "method", "o.table": "towns" }));
  const { bytes } = await downloaded(page, () => button(page, "Download Excel workbook").click());
  const [{ data }] = await readExcelFile(bytes);
  expect(data.length).toBeGreaterThan(10_000);
  expect(data[1][0]).toMatch(/^23\d{8}$/);
});
