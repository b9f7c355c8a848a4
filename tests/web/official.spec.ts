import type { Page } from "@playwright/test";
import type { Change } from "../../wasm/types.ts";
import {
  address,
  button,
  changes,
  cliFigure,
  cumberland,
  expectFigure,
  headline,
  openView,
  portland,
  written,
} from "./page_helpers.ts";
import { hands } from "./support/hands.ts";
import { downloaded, expect, singleFileUrl, test } from "./support/index.ts";

const link = (page: Page, name: string | RegExp) => page.getByRole("link", { name }).first();
const pagesOf = (pdf: Buffer): number => pdf.toString("latin1").match(/\/Type\s*\/Page\b/g)?.length ?? 0;

const homes: Change = {
  kind: "new_homes",
  area: portland,
  origin: "county",
  from: 2026,
  to: 2030,
  homes_per_year: 100,
  people_per_home: 2.3,
};

for (const [name, handsOn] of Object.entries(hands)) {
  test(`a town official checks a figure, corrects it and prints a brief, by ${name}`, async ({ page }) => {
    const { press, write, search, tick } = handsOn(page);
    const county = cliFigure(cumberland);
    await page.goto("./");
    await expect(headline(page)).toContainText("Maine");
    await openView(page, "Check a town", press);
    await search("Which town?", "Portland");
    await expectFigure(page, cliFigure(portland));
    await expect(page.getByRole("figure", { name: /as a share of Cumberland County/ })).toContainText(
      /Share\s*held/,
    );
    await expect(page.getByText(/The official projection gives Portland/)).toBeVisible();

    const terms = async () =>
      (await page.locator(".sum strong").allInnerTexts()).map((term) => Number(term.replace(/[,%]/g, "")));
    const [whole, share, town] = await terms();
    expect(whole).toBe(county);
    expect(Math.abs((whole * share) / 100 - town)).toBeLessThan(2);

    await tick("People from its other towns");
    await tick("On top of the usual ones");
    await page.getByLabel("Last year").selectOption("2030");
    await page.getByLabel("People per home").fill("2.3");
    await write(page.getByLabel("Homes in all"), "500");
    const corrected = cliFigure(portland, [homes]);
    await expectFigure(page, corrected);
    expect(await terms()).toEqual([county, share, 5 * 100 * 2.3, corrected]);

    await press(link(page, /one-page brief/));
    const brief = page.getByRole("article");
    await expect(brief).toContainText("adds 500 homes in all from 2026 to 2030");
    await expect(brief).toContainText("not an official projection");
    await expect(brief.getByRole("row").last()).toContainText(written(corrected));
    expect(pagesOf(await page.pdf())).toBe(1);
    await press(brief.getByRole("link"));
    await expect(page.getByRole("slider").first()).toBeVisible();
    await expectFigure(page, corrected);
  });

  test(`a presenter works from the single file with no network, by ${name}`, async ({ page, context }) => {
    const { press, search } = handsOn(page);
    const requests: string[] = [];
    context.on("request", (request) => requests.push(request.url()));
    await context.setOffline(true);
    await page.goto(singleFileUrl);
    await expect(headline(page)).toContainText("Maine");

    await (name === "mouse"
      ? page.getByLabel("State", { exact: true }).selectOption("Michigan")
      : page.getByLabel("State", { exact: true }).press("ArrowDown"));
    await expect(headline(page)).toContainText("Michigan");
    await search("Find a town or county", "Wayne County");
    await expect(headline(page)).toContainText("Wayne County");
    await press(button(page, "Download").first());
    const slide = await downloaded(page, () => press(button(page, "PNG image")));
    expect(slide.bytes.subarray(1, 4).toString()).toBe("PNG");

    await openView(page, "Accuracy", press);
    await expect(page.getByRole("main")).toContainText(
      /Run in 2010, this method would have missed 2020 by \d/,
    );
    const notices = await downloaded(page, () => press(link(page, "Credits and licenses")));
    for (const part of [
      "Census Bureau",
      "nlohmann_json",
      "Emscripten",
      "preact ",
      "us-atlas ",
      "read-excel-file ",
    ]) {
      expect(notices.bytes.toString()).toContain(part);
    }
    expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([singleFileUrl]);
  });
}

test("a town's own count and a closure give the CLI's figures, and a second count corrects the first", async ({
  page,
}) => {
  const { write, tick } = hands.mouse(page);
  await page.goto(address({ view: "town", place: portland }));
  await tick("Our own count");
  await page.getByLabel("Year of the count").selectOption("2026");
  await write(page.getByLabel("People counted"), "7,200");
  await expect(changes(page)).toContainText(["7,200 people"]);
  await write(page.getByLabel("People counted"), "72,000");
  await expect(changes(page)).toHaveText([/72,000 people/]);
  await tick("A closure");
  await write(page.getByLabel("People who leave"), "500");
  await expectFigure(
    page,
    cliFigure(portland, [
      { kind: "town_count", area: portland, year: 2026, people: 72_000 },
      { kind: "event", area: portland, year: 2026, people: -500 },
    ]),
  );
});

test("the brief keeps to one page with many changes and a long horizon", async ({ page }) => {
  const many = Array.from({ length: 25 }, (_, index): Change => ({ ...homes, homes_per_year: index + 1 }));
  await page.goto(address({ view: "brief", place: portland, to: "2074" }, many));
  await expect(page.getByRole("article")).toContainText(/And \d+ more/);
  for (const format of ["Letter", "A4"]) expect(pagesOf(await page.pdf({ format }))).toBe(1);
});

test("a growing town that is projected to shrink is told why", async ({ page }) => {
  await page.goto(address({ view: "town", place: portland, method: "maine-2021" }));
  await expect(page.getByRole("main")).toContainText(
    /Why does a growing town shrink\? Portland.* grew by [\d.]+% .*Cumberland County grew faster/,
  );
});

test("an official sees three rules for the share, why the state differs, and its own working", async ({
  page,
}) => {
  const gorham = "2300528240";
  await page.goto(address({ view: "town", place: gorham }));
  const held = cliFigure(gorham, [{ kind: "town_share", area: gorham }]);
  await page.getByRole("radio", { name: `Share held: ${written(held)}` }).check();
  await expectFigure(page, held);
  await page.getByRole("radio", { name: /^Trend of/ }).check();
  await page.getByLabel("Trend from").selectOption("2020");
  await expectFigure(
    page,
    cliFigure(gorham, [{ kind: "town_share", area: gorham, first: 2020, last: 2025 }]),
  );

  const cells = await page
    .getByRole("table", { name: "Why the two differ" })
    .getByRole("cell")
    .allInnerTexts();
  const parts = cells.map((text) => Number(text.replace("−", "-").replace(",", "")));
  expect(parts).toHaveLength(5);
  expect(parts[0]).toBe(15_417);
  expect(parts[0] + parts[1] + parts[2] + parts[3]).toBe(parts[4]);

  await button(page, "Show the state’s own working").click();
  await expectFigure(page, 15_417);
  await expect(page.getByRole("main")).toContainText("It is matched to the official figures.");
});

test("a very small town is cautioned, and judged beside towns of its size", async ({ page }) => {
  const frenchboro = "2300926595";
  await page.goto(address({ place: frenchboro }));
  await expect(page.getByRole("status").filter({ hasText: "fewer than 250 people" })).toBeVisible();
  await page.goto(address({ view: "accuracy", place: frenchboro }));
  await expect(page.getByRole("main")).toContainText(/below the likely range.* towns of 0 to 99 people/);
  await expect(page.getByRole("columnheader", { name: "People in the town" })).toBeVisible();
});
