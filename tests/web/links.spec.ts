import {
  address,
  button,
  changes,
  cliFigure,
  cumberland,
  expectFigure,
  headline,
  movers,
  type,
} from "./page_helpers.ts";
import { expect, test } from "./support/index.ts";

const hundredMore = [{ kind: "migration" as const, area: "23", people_per_year: 100 }];

test("an unknown choice in a link is named, the valid ones are listed, and the page carries on", async ({
  page,
}) => {
  const expected = cliFigure("23", hundredMore);
  for (const [fields, message] of [
    [{ method: "crystal-ball" }, /"crystal-ball".*“Recommended”, “Maine, 2021”/],
    [{ place: "99999" }, /"99999".*23005 \(Cumberland County\)/],
    [{ launch: "1850" }, /"1850".*2018/],
    [{ to: "soon" }, /"soon".*a year/],
    [{ match: "oracle" }, /"oracle".*State Economist/],
    [{ view: "nowhere" }, /"nowhere".*overview, ages/],
    [{ data: "atlantis" }, /"atlantis".*Michigan/],
  ] as const) {
    await page.goto(address(fields, hundredMore));
    await expect(page.getByRole("alert")).toContainText(message);
    await expectFigure(page, expected);
  }

  await page.goto(address({ view: "why", to: "2025" }));
  await expect(page.getByRole("alert")).toContainText("up to 2025 is already estimated");

  await page.goto(address({ to: "2999" }, hundredMore));
  await expect(page.getByRole("alert")).toContainText(/2999.*Choose a year from/);
  await button(page, "Use the standard method and years").click();
  await expectFigure(page, expected);

  await page.goto(address({}, [...hundredMore, { kind: "no_migration", area: "23999" }]));
  await expect(page.getByRole("alert")).toContainText("23999");
  await button(page, /^Remove: Nobody moves/).click();
  await expectFigure(page, expected);
});

test("a damaged link loses no edits, and one made on other data says so", async ({ page }) => {
  await page.goto("./");
  await type(movers(page), "100");
  await expect(changes(page)).toHaveCount(1);
  const link = page.url();

  await page.goto(link.slice(0, -12));
  await expect(page.getByRole("alert")).toContainText("The changes in this link are damaged");
  await expect(changes(page)).toHaveText([/extra 100 people/]);

  await page.goto("about:blank");
  await page.goto(link.replace("v=1", "v=9"));
  await expect(page.getByRole("alert")).toContainText("newer version");
  await expect(changes(page)).toHaveText([/extra 100 people/]);

  await page.goto(link.replace(/made=\w+/, "made=0"));
  await expect(page.getByText("made on older or different data")).toBeVisible();
  await expectFigure(page, cliFigure("23", hundredMore));
});

test("with storage blocked, the page says so and the address keeps the edits", async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    }),
  );
  await page.goto("./");
  await type(movers(page), "100");
  await expect(page.getByText("will not let the page store anything")).toBeVisible();
  await page.reload();
  await expectFigure(page, cliFigure("23", hundredMore));
});

test("damaged storage is set aside, not erased", async ({ page }) => {
  await page.addInitScript(() => localStorage.setItem("popcast", '{"version": 1, "drafts": 7'));
  await page.goto("./");
  await expect(page.getByText("They were set aside")).toBeVisible();
  await expect(headline(page)).toContainText("Maine is projected");
  expect(await page.evaluate(() => localStorage.getItem("popcast-unread"))).toContain('"drafts": 7');
});

test("an embed address shows one chart alone, or the page without its masthead", async ({ page }) => {
  await page.goto(address({ place: cumberland }, hundredMore));
  await page
    .getByRole("figure", { name: /^Ages in/ })
    .getByRole("button", { name: "Embed" })
    .click();
  const code = await page.getByLabel("Code for your own page").inputValue();
  await page.goto(code.match(/src="([^"]+)"/)[1].replaceAll("&amp;", "&"));
  await expect(page.getByRole("figure")).toHaveText([/^Ages in Cumberland County/]);
  await expect(page.getByRole("combobox")).toHaveCount(0);
  await expect(page.getByRole("contentinfo")).toContainText(/not an official projection.*extra 100 people/);

  await page.goto(address({ embed: "page" }));
  await expect(movers(page)).toBeVisible();
  await expect(page.getByRole("banner")).toHaveCount(0);
});
