import { button, cliFigure, expectFigure, headline, movers, pick, portland, type } from "./page_helpers.ts";
import { expect, singleFileUrl, test } from "./support/index.ts";

test("the single file, offline, gives the CLI's number for Portland with more migration", async ({
  page,
  context,
}) => {
  await context.setOffline(true);
  await page.goto(singleFileUrl);
  await expectFigure(page, cliFigure("23"));
  await expect(page.getByRole("main")).toContainText(
    /The likely range is [\d.]+ million to [\d.]+ million.*not an official projection/,
  );
  await expect(page.locator(".chart").first()).toContainText(/Official\s*projection/);

  await pick(page, "Find a town or county", "portland");
  await expectFigure(page, cliFigure(portland));
  await expect(page.getByText("Births and length of life apply to all of Cumberland County")).toBeVisible();

  await type(movers(page), "250");
  const edited = cliFigure(portland, [{ kind: "migration", area: portland, people_per_year: 250 }]);
  expect(edited).toBeGreaterThan(cliFigure(portland));
  await expectFigure(page, edited);
  await expect(page.locator("#announcer")).toContainText("With your changes, Portland");
  await expect(page.locator(".chart").first()).toContainText(/Without\s*changes/);
  expect(await page.evaluate(() => performance.getEntriesByName("popcast:painted").length)).toBe(1);

  await page.reload();
  await expectFigure(page, edited);
});

test("search forgives case, accents and Saint, and tells apart places of one name", async ({ page }) => {
  await page.goto("./");
  await expect(headline(page)).toContainText("Maine");
  const search = page.getByRole("combobox", { name: "Find a town or county" });
  const options = page.getByRole("listbox").getByRole("option");
  for (const [typed, first] of [
    ["BANGOR", /^Bangor/],
    ["calaís", /^Calais/],
    ["saint agatha", /^St\. Agatha/],
    ["st george", /^St\. George/],
    ["dover foxcroft", /^Dover-Foxcroft/],
    ["Portland, Maine", /^Portland/],
    ["lincoln oxford", /^Lincoln.*Oxford County/],
    ["23005", /^Cumberland County/],
  ] as const) {
    await search.fill(typed);
    await expect(options.first()).toHaveText(first);
  }
  await search.fill("lincoln");
  await expect(options.filter({ hasText: "County in Maine" })).toHaveCount(1);
  await expect(options.filter({ hasText: /^Lincoln.*Town in Penobscot County/ })).toHaveCount(1);
  await search.fill("zzz");
  await expect(page.getByText("matches “zzz”")).toBeVisible();
});

test("the method, the years and the state can be chosen", async ({ page }) => {
  await page.goto("./");
  await button(page, /^Method and years/).click();
  await page.getByLabel("Method", { exact: true }).selectOption("maine-2021");
  await page.getByLabel("Start from").selectOption("2018");
  await page.getByLabel("Project to").selectOption("2028");
  await expectFigure(page, cliFigure("23", [], "--method", "maine-2021", "--launch", "2018", "--to", "2028"));

  await page.getByLabel("Method", { exact: true }).selectOption("recommended");
  await page.getByRole("combobox", { name: "State" }).selectOption("michigan");
  await expect(headline(page)).toContainText("Michigan is projected");
  await page.goBack();
  await expect(headline(page)).toContainText(/Maine .* in 2028/);
});
