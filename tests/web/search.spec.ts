import type { Page } from "@playwright/test";
import { address, expectFigure, headline, openView, pick, written } from "./page_helpers.ts";
import { cli, expect, expectAccessible, serveSite, singleFileUrl, test } from "./support/index.ts";

const label = "Find a town or county";
const stCloud = ["2700956896", "2714156896", "2714556896"];

/** The command's figure for these towns together, in the last year. */
function cliSum(data: string, towns: string[]): number {
  const lines = cli(
    "project",
    "--data",
    data,
    "--method",
    "recommended",
    "--table",
    "towns",
    "--to",
    "2045",
  ).split("\n");
  const column = lines[0].split(",").indexOf("population");
  const last = (town: string): number =>
    Number(lines.findLast((line) => line.startsWith(`${town},`))?.split(",")[column]);
  return towns.reduce((sum, town) => sum + last(town), 0);
}

async function findsEachPlace(page: Page): Promise<void> {
  await expect(headline(page)).toContainText("Maine");
  const state = page.getByLabel("State", { exact: true });
  await pick(page, label, "Minneapolis");
  await expectFigure(page, cliSum("minnesota", ["2705343000"]));
  await expect(state).toHaveValue("minnesota");

  await pick(page, label, "Canton Township", /Wayne County, Michigan/);
  await expect(headline(page)).toContainText("Canton Township is projected");
  await expect(state).toHaveValue("michigan");

  await pick(page, label, "Cary", /Town in Wake County/);
  await expect(headline(page)).toContainText("Cary is projected");
  await expect(page.getByText("Cary also reaches into Chatham and Durham counties.")).toBeVisible();

  await pick(page, label, "Northeast Harbor");
  await expect(headline(page)).toContainText("Mount Desert is projected");
  await expect(page.getByText("We have no figures for Northeast Harbor alone.")).toBeVisible();
}

test("search finds towns, townships and villages in every state, and fetches their names only then", async ({
  page,
}) => {
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.goto("./");
  await expect(headline(page)).toContainText("Maine");
  expect(asked.filter((url) => url.includes("/names-"))).toEqual([]);
  await findsEachPlace(page);
  await page.goBack();
  await expect(headline(page)).toContainText("Cary");
  await expect(page.getByText("Northeast Harbor")).toHaveCount(0);
});

test("the offline file finds them too", async ({ page }) => {
  await page.goto(singleFileUrl);
  await findsEachPlace(page);
});

test("search keeps to the states that a site offers", async ({ page }) => {
  const site = await serveSite({
    overrides: { "settings.json": JSON.stringify({ version: 1, states: ["maine", "michigan"] }) },
  });
  await page.goto(site.url);
  await expect(headline(page)).toContainText("Maine");
  const search = page.getByRole("combobox", { name: label });
  await search.fill("Ann Arbor");
  await expect(page.getByRole("listbox").getByRole("option").first()).toContainText("Michigan");
  await search.fill("Minneapolis");
  await expect(page.getByText("matches “Minneapolis”")).toBeVisible();
  await site.close();
});

test("a city in several counties is one place: in the search, the answer, the map and the ranking", async ({
  page,
}) => {
  await page.goto(address({ data: "minnesota" }));
  await expect(headline(page)).toContainText("Minnesota");
  await pick(page, label, "Saint Cloud", /^St\. Cloud City in Benton/);
  const people = written(cliSum("minnesota", stCloud));
  await expect(headline(page)).toContainText("St. Cloud is projected");
  await expectFigure(page, cliSum("minnesota", stCloud));
  await expect(page.getByText("St. Cloud lies in Benton, Sherburne, and Stearns counties.")).toBeVisible();
  await expect(page.getByText("Made up of")).toHaveCount(0);
  await expectAccessible(page);

  await openView(page, "Map");
  const row = page.locator(".ranking tr.chosen");
  await expect(row).toHaveCount(1);
  await expect(row).toContainText(people);
  await expect(page.locator("circle[data-area$='56896']")).toHaveCount(1);
  await page.locator(".ranking").getByText("Blaine", { exact: true }).click();
  await openView(page, "Overview");
  await expect(headline(page)).toContainText("Blaine is projected");
});
