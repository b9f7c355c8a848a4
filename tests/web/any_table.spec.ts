import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { fromRoot } from "../../scripts/site/paths.ts";
import { address, button, expectFigure, headline, openView, type } from "./page_helpers.ts";
import {
  cli,
  downloaded,
  expect,
  expectAccessible,
  expectFitsPhone,
  serveSite,
  test,
} from "./support/index.ts";
import { newJerseyFile } from "./support/new_jersey.ts";

const file = (name: string, text: string | Buffer) => ({ name, mimeType: "", buffer: Buffer.from(text) });
const drop = (page: Page, ...files: ReturnType<typeof file>[]): Promise<void> =>
  page.getByLabel("choose files").setInputFiles(files);

const ages = Array.from({ length: 18 }, (_, group) => (group < 17 ? `${5 * group}-${5 * group + 4}` : "85+"));
const cells = ["male", "female"].flatMap((sex) => ages.map((age, group) => ({ sex, age, group })));
const rows = [1, 3].flatMap((county) => [2014, 2019, 2024].map((year) => ({ county, year })));
const people = (county: number, year: number, group: number): number =>
  county * (3000 - 7 * group ** 2) + 10 * (year - 2014);

/** Nothing in the heading "Dist" says that it holds the counties' codes. */
const wideTable = [
  `St,Dist,Yr,${cells.map(({ sex, age }) => `${sex[0].toUpperCase()}_${age.replace("-", "_").replace("+", "plus")}`)},Pct urban`,
  ...rows.map(
    ({ county, year }) =>
      `34,${county},${year},${cells.map(({ group }) => people(county, year, group))},61.5`,
  ),
].join("\n");

/** The same people, one figure to a row. */
const plainTable = [
  "area,year,measure,sex,age,value",
  ...rows.flatMap(({ county, year }) =>
    cells.map(
      ({ sex, age, group }) =>
        `3400${county},${year},population,${sex},${age},${people(county, year, group)}`,
    ),
  ),
].join("\n");

test("a wide table with odd headings needs one correction, which serves next year too", async ({
  page,
}, info) => {
  writeFileSync(info.outputPath("plain.csv"), plainTable);
  const totals = cli("project", "--data", info.outputPath("plain.csv"), "--to", "2045").split("\n");
  const expected = Number(totals.findLast((row) => row.startsWith("34,"))?.split(",")[3]);

  await page.goto(address({ view: "import" }));
  await drop(page, file("wide.csv", wideTable));
  await expect(page.getByText(/A question about wide\.csv.*differ in column "Dist"/)).toBeVisible();
  await expect(button(page, "Population, female 85+: correct F_85plus")).toBeVisible();
  await button(page, "Left out: correct Dist").click();
  await page.getByLabel("This column holds").selectOption("Counties");
  await expectFitsPhone(page);
  await expectAccessible(page);
  await button(page, "Read the table again").click();
  await expect(page.locator(".file-reports")).toContainText(
    /Population for 2 places.*Left out columns: "Pct urban"/,
  );

  const mapping = await downloaded(page, () => button(page, "Save them for next year’s file").click());
  await button(page, "Remove wide.csv").click();
  await drop(page, file("next.csv", wideTable), file(mapping.name, mapping.bytes));
  await button(page, "Use these data").click();
  await expect(headline(page)).toContainText("New Jersey is projected");
  await expectFigure(page, expected);
});

test("a national file asks for its state, and future years ask for their publisher", async ({ page }) => {
  const [header, ...lines] = newJerseyFile().trim().split("\n");
  const states = Object.entries({
    "01": "Alabama",
    "04": "Arizona",
    "05": "Arkansas",
    34: "New Jersey",
    39: "Ohio",
  });
  const national = states.flatMap(([code, name]) =>
    lines.map((line) => line.replace("050,34", `050,${code}`).replace("New Jersey", name)),
  );
  await page.goto(address({ view: "import" }));
  await drop(page, file("cc-est2019-agesex-all.csv", [header, ...national].join("\n")));
  await page.getByLabel("State to read").selectOption("New Jersey");
  await button(page, "Read this state").click();
  await expect(page.locator(".file-reports")).toContainText("rows of other states");

  await drop(page, file("outlook.csv", "Year,New Jersey\n2030,520000\n2040,543210\n2100,600000\n"));
  await type(page.getByLabel("Publisher of the projection").first(), "Budget Office");
  await button(page, "Use these data").click();
  await expect(headline(page)).toContainText("New Jersey is projected");
  await openView(page, "What if");
  await page.getByText("Start from the official projection").click();
  await expectFigure(page, 543_210);
});

test("one command puts a state's own projection on its site", async ({ page }, info) => {
  const folder = info.outputPath("site");
  mkdirSync(folder);
  writeFileSync(join(folder, "settings.json"), '{"version": 1, "title": "Outlook"}');
  writeFileSync(info.outputPath("outlook.csv"), "Year,Maine\n2035,1450000\n2045,1456789\n2100,1500000\n");
  const built = readFileSync(fromRoot("dist/site/index.html"), "utf8");
  writeFileSync(join(folder, "index.html"), built);
  cli("import", "maine", info.outputPath("outlook.csv"), "--publisher", "Budget Office", "--site", folder);
  // The answer that was drawn from the old data is gone.
  expect(built).toContain("Maine is projected");
  expect(readFileSync(join(folder, "index.html"), "utf8")).not.toContain("Maine is projected");
  const overrides = Object.fromEntries(
    ["index.html", "settings.json", "maine.json"].map((name) => [name, readFileSync(join(folder, name))]),
  );
  const site = await serveSite({ overrides });
  await page.goto(`${site.url}#v=1&data=maine&view=what-if`);
  await page.getByText("Start from the official projection").click();
  await expectFigure(page, 1_456_789);
  await expect(page.getByLabel("State", { exact: true }).getByRole("option")).toHaveCount(4);
  await site.close();
});
