import { address, button, headline, pick, written } from "./page_helpers.ts";
import { cli, downloaded, expect, test } from "./support/index.ts";

/** Buxton, Hollis and Limington in York County, and Standish in Cumberland. */
const district = ["2303109410", "2303133665", "2303139405", "2300573670"];
const region = { place: district.join(","), region: "The district" };

function schoolAge(areas: string[], year: number): number {
  return cli(
    "project",
    "--data",
    "maine",
    "--method",
    "recommended",
    "--to",
    "2045",
    "--table",
    "cohorts",
    "--area",
    ...areas,
  )
    .split("\n")
    .map((line) => line.split(",").slice(-4))
    .filter(([when, , age]) => Number(when) === year && Number(age) >= 5 && Number(age) <= 17)
    .reduce((sum, [, , , people]) => sum + Number(people), 0);
}

test("a four-town district has its own school-age children, as the CLI counts them", async ({ page }) => {
  const [today, last] = [schoolAge(district, 2024), schoolAge(district, 2045)];
  await page.goto(address({ view: "ages", ...region }));
  await expect(headline(page)).toContainText("The district");
  await expect(page.getByRole("row", { name: /School age/ }).getByRole("cell")).toContainText([
    `${written(today)} (`,
    `${written(last)} (`,
  ]);
  await expect(page.getByRole("main")).toContainText(/Standish.* are carried forward from 2010/);

  await page.goto(address({ view: "brief", ...region }));
  await expect(page.getByRole("row", { name: /^2045/ }).getByRole("cell").nth(3)).toHaveText(written(last));
  await expect(page.getByRole("article")).toContainText(
    /Children of 5 to 17 .* The likely range for them in 2045/,
  );

  await page.goto(address({ view: "method", ...region, "o.table": "cohorts" }));
  const { bytes } = await downloaded(page, () => button(page, "Download CSV").click());
  for (const town of district) expect(bytes.toString()).toMatch(new RegExp(`\n${town},.*,2045,male,17,\\d+`));
});

test("a goal holds the children of a region of towns and a county", async ({ page }) => {
  const areas = [...district, "23021"];
  await page.goto(address({ view: "what-if", place: areas.join(","), region: "The district" }));
  await page.getByText("Reach a goal").click();
  await page.getByLabel("Counting").selectOption("5-17");
  await button(page, "Work it out").click();
  await expect(page.getByText(/children aged 5 to 17 in 2040, instead of .* The district/)).toBeVisible();
});

test("a town with no profile says so, and can be outlined on a county", async ({ page }) => {
  await page.goto(address({ view: "ages", data: "michigan", place: "26161", "o.over": "place" }));
  await pick(page, "Place to outline", "Ann Arbor");
  const pyramid = page.getByRole("figure").first();
  await expect(pyramid).toContainText(/no ages on record for Ann Arbor/);
  await expect(pyramid).toContainText("5-year age group");
});
