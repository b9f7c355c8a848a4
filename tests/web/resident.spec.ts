import {
  address,
  awake,
  button,
  cliFigure,
  cumberland,
  expectFigure,
  headline,
  openView,
  pick,
  portland,
  type,
  written,
} from "./page_helpers.ts";
import { hands } from "./support/hands.ts";
import { downloaded, expect, test } from "./support/index.ts";

for (const [name, handsOn] of Object.entries(hands)) {
  test(`a resident looks into their county by ${name}`, async ({ page }) => {
    const { press, write, search } = handsOn(page);
    const expected = cliFigure(cumberland);
    await page.goto("./");
    await expect(headline(page)).toContainText("Maine");
    await awake(page);
    await search("Find a town or county", "cumberland county");
    await expectFigure(page, expected);
    await press(button(page, "Show table").first());
    await expect(page.getByRole("figure").first().getByRole("row").last()).toContainText(written(expected));

    await openView(page, "Ages", press);
    const pyramid = page.getByRole("figure", { name: /^Ages in/ });
    await write(page.getByLabel("Follow people born in"), "1990");
    await expect(page.getByText("People born in 1990 turn 55 in 2045")).toBeVisible();
    await press(button(page, "Play"));
    await expect(pyramid).toContainText("(estimated)");
    const year = page.getByRole("slider", { name: "Year shown" });
    await expect.poll(async () => Number(await year.inputValue())).toBeGreaterThan(0);
    await press(button(page, "Pause"));

    await openView(page, "Why it changes", press);
    await expect(headline(page)).toContainText("What matters most in Cumberland County is");

    await openView(page, "Map", press);
    await press(button(page, "Place"));
    await expect(page.locator(".ranking tbody th").first()).toHaveText("Androscoggin County");
    // The ranking is one tab stop, within which the arrow keys move.
    await expect(page.locator('.ranking tbody [tabindex="0"]')).toHaveCount(1);
    await button(page, "Cumberland County").press("ArrowUp");
    await expect(button(page, "Aroostook County")).toBeFocused();
    await page.keyboard.press("Enter");

    await openView(page, "Compare", press);
    await search("Add a place to the chart", "cumberland county");
    await expect(page.getByRole("row", { name: /^Cumberland County/ })).toContainText(written(expected));
    await expect(page.getByRole("row", { name: /^Aroostook County/ })).toBeVisible();
  });
}

test("the pyramid takes another place's outline, and one's own ages are charted and saved", async ({
  page,
}) => {
  await page.goto(address({ view: "ages", place: portland }));
  await expect(page.getByRole("main")).toContainText(/The ages of Portland.* carried forward from 2010/);
  await page.getByLabel("Outline for comparison").selectOption("place");
  await pick(page, "Place to outline", "piscataquis");
  await expect(page.getByText("Outline: Piscataquis County, 2045")).toBeVisible();

  await page.getByText("Choose your own ages").click();
  await page.getByLabel("Youngest").fill("0");
  await type(page.getByLabel("Oldest"), "4");
  const figure = page.getByRole("figure", { name: "People aged 0 to 4, Portland" });
  await figure.getByRole("button", { name: "Download" }).click();
  const { bytes } = await downloaded(page, () => button(page, "CSV").click());
  expect(bytes.toString()).toMatch(
    /Year,Projection.*\n2045,\d+.*Portland.*Not an official projection.*Method: Recommended/s,
  );
});

test("a click on the map chooses that county or town", async ({ page }) => {
  await page.goto(address({ view: "map" }));
  await page.locator('[data-area="23021"]').click();
  await expect(page.locator("tr.chosen")).toContainText("Piscataquis County");
  await page.getByRole("radio", { name: "Towns" }).check();
  await page.locator('circle[data-area="2300360825"]').click();
  await expect(page.locator("tr.chosen")).toContainText("Presque Isle");
});

test("a region adds its places up, refuses to count one twice, and keeps its name as text", async ({
  page,
}) => {
  const name = '<img src=x> & "Bay"';
  await page.goto(address({ view: "compare" }));
  await pick(page, "Add a place to the region", "portland");
  await pick(page, "Add a place to the region", "cumberland county");
  await expect(page.getByRole("alert")).toContainText("would be counted twice");
  await pick(page, "Add a place to the region", "york county");
  await type(page.getByLabel("Name of the region"), name);
  await expectFigure(page, cliFigure(portland) + cliFigure("23031"));
  await page.reload();
  await expect(headline(page)).toContainText(name);
  await expect(page.getByText("Made up of Portland and York County.")).toBeVisible();
  await openView(page, "Compare");
  await expect(button(page, `Show ${name}`)).toBeVisible();
  await expect(page.locator("main img")).toHaveCount(0);
});

test("every method is drawn on one chart", async ({ page }) => {
  await page.goto(address({ view: "compare", "o.compare": "methods" }));
  const rows = page.getByRole("region", { name: "Where each method ends" }).locator("tbody tr");
  await expect(rows).toHaveCount(7);
  await expect(rows.filter({ hasText: "Hamilton" })).toContainText(
    written(cliFigure("23", [], "--method", "hamilton-perry")),
  );
});
