import {
  address,
  button,
  changes,
  expectFigure,
  headline,
  openView,
  pick,
  type,
  written,
} from "./page_helpers.ts";
import { cli, cliWithScenario, expect, test } from "./support/index.ts";

const gorham = "2300528240";

/** The command's last row for Gorham, by column. */
function lastRow(csv: string): Record<string, number> {
  const lines = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(lines[0].map((column, index) => [column, Number(lines.at(-1)?.[index])]));
}
const request = ["project", "--data", "maine", "--to", "2045", "--area", gorham];

test("a planner goes from Gorham's name, through 300 homes, to a printed brief", async ({ page }) => {
  const before = lastRow(cli(...request, "--table", "planning"));
  await page.goto("./");
  await pick(page, "Find a town or county", "Gorham");
  await openView(page, "Homes and schools");
  await expect(headline(page)).toContainText(/Gorham would need about \d+ more homes a year/);
  await expect(page.locator(".lede")).toContainText(
    `${before.usual_permits} a year were permitted from 2015 to 2024`,
  );
  await type(page.getByLabel("Pupils aged 5 to 17"), "2,700");

  await page.getByRole("link", { name: "Add homes that are planned" }).click();
  await expect(page.getByText(`permits ${before.usual_permits} homes in a usual year`)).toBeVisible();
  const people_per_home = Number(await page.getByLabel("People per home").inputValue());
  await page.getByLabel("Homes in all").fill("300");
  await page.getByLabel("Homes in all").blur();
  await expect(page.getByText(`${300 - 2 * before.usual_permits} of these homes are beyond`)).toBeVisible();
  await button(page, "Add these homes").dblclick();
  const plan = {
    kind: "new_homes",
    area: gorham,
    from: 2026,
    to: 2027,
    homes_per_year: 150,
    people_per_home,
    usual_per_year: before.usual_permits,
  };
  await expectFigure(page, lastRow(cliWithScenario([plan], ...request)).population);
  await expect(changes(page)).toHaveText([/adds 300 homes in all/]);

  await openView(page, "Brief to print");
  const after = lastRow(cliWithScenario([plan], ...request, "--table", "planning", "--enrolment", "2700"));
  const brief = page.getByRole("article");
  await expect(brief.getByRole("row", { name: /^2045/ }).getByRole("cell")).toContainText(
    [after.households, after.homes, after.school_age, after.labor_force].map(written),
  );
  expect(after.homes - before.homes).toBeGreaterThan(100);
  await expect(brief).toContainText(
    `would be about ${written(Number(after["enrolment_5-17"].toPrecision(3)))} in 2045`,
  );
  await expect(brief.getByRole("rowheader")).toHaveText(["2025", "2030", "2035", "2040", "2045"]);
  await expect(brief).not.toContainText(/your changes/i);
  expect((await brief.getByRole("link").innerText()).length).toBeLessThan(60);
  for (const format of ["Letter", "A4"])
    expect((await page.pdf({ format })).toString("latin1").match(/\/Type\s*\/Page\b/g)).toHaveLength(1);
});

test("a planner sets a household size, and asks who must move in to keep the workforce", async ({ page }) => {
  await page.goto(address({ view: "planning", place: "23003" }));
  await type(page.getByLabel("People per household"), "2");
  await expect(page.getByRole("main")).toContainText(
    /Their average size would go from [\d.]+ to 2\.00 people/,
  );
  await page.getByRole("link", { name: /keep today’s workforce/ }).click();
  await button(page, "Work it out").click();
  await expect(page.getByText(/workers in 2040, instead of .* needs an extra/)).toBeVisible();
});
