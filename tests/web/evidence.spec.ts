import {
  address,
  button,
  cliFigure,
  cumberland,
  expectFigure,
  headline,
  openView,
  type,
} from "./page_helpers.ts";
import { cli, downloaded, expect, test } from "./support/index.ts";

const cells = (csv: string): string[][] =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));

test("the first screen and the accuracy view give the CLI's back-test", async ({ page }) => {
  const past = ["--launch", "2010", "--to", "2020"];
  await page.goto(address({ place: cumberland }));
  const sentence = page.locator(".track-record");
  await expect(sentence).toContainText(/Run in 2010, this method would have missed 2020 by \d/);
  const miss = Number(/by ([\d.]+)%/.exec(await sentence.innerText())?.[1]);

  await sentence.getByRole("link").click();
  const verdict = await page.getByText(/the later estimate was/).innerText();
  const [projected, actual] = (verdict.match(/\d{3},\d{3}/g) ?? []).map((text) =>
    Number(text.replace(",", "")),
  );
  expect(Math.abs(projected - cliFigure(cumberland, [], ...past))).toBeLessThanOrEqual(1);
  expect(miss).toBeCloseTo(100 * Math.abs(projected / actual - 1), 1);

  const [columns, ...rows] = cells(cli("backtest", "--data", "maine", "--method", "recommended", ...past));
  const overall = rows.findLast((row) => row[columns.indexOf("size")] === "all") ?? [];
  const shown = page
    .getByRole("row", { name: /^Any number/ })
    .getByRole("cell")
    .nth(1);
  expect(Number(await shown.innerText())).toBeCloseTo(
    Number(overall[columns.indexOf("mean_absolute_percent_error")]),
    1,
  );
});

test("a method's setting moves the projection, and can be restored", async ({ page }) => {
  const standard = cliFigure("23", [], "--method", "michigan-2024");
  await page.goto(address({ view: "method", method: "michigan-2024" }));
  const totals = page.locator(".table-sample tbody");
  await expect(totals).toContainText("Maine");
  const before = await totals.innerText();
  await type(page.locator(".parameters input").first(), "5");
  await expect(totals).not.toHaveText(before, { useInnerText: true });
  await button(page, "Restore the standard settings").click();
  await openView(page, "Overview");
  await expectFigure(page, standard);
});

test("North Carolina's four files are on offer, and one that is saved equals the CLI's", async ({ page }) => {
  await page.goto(
    address({ view: "method", data: "north-carolina", method: "north-carolina-2024", to: "2029" }),
  );
  await expect(headline(page)).toHaveText("Data and method");
  const choice = page.getByLabel("Table", { exact: true });
  const ids = await choice
    .getByRole("option")
    .evaluateAll((all) => all.map((option) => option.getAttribute("value") ?? ""));
  const own = ids.filter((id) => !["totals", "cohorts", "components", "towns", "planning"].includes(id));
  expect(own).toHaveLength(4);
  await choice.selectOption(own[2]);
  const { bytes } = await downloaded(page, () => button(page, "Download CSV").click());
  const expected = cli(
    "project",
    "--data",
    "north-carolina",
    "--method",
    "north-carolina-2024",
    "--to",
    "2029",
    "--table",
    own[2],
  );
  expect(cells(bytes.toString()).join("\n") === cells(expected).join("\n")).toBe(true);
});
