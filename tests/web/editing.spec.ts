import {
  address,
  button,
  changes,
  cliFigure,
  cumberland,
  expectFigure,
  headline,
  movers,
  openView,
  type,
  written,
} from "./page_helpers.ts";
import { downloaded, expect, test } from "./support/index.ts";

test("a drag is one step for Undo and for Back, and each control resets", async ({ page }) => {
  await page.goto("./");
  const baseline = cliFigure("23");
  await expectFigure(page, baseline);
  const entries = await page.evaluate(() => history.length);
  const box = await page.getByRole("slider", { name: /^Children per woman/ }).boundingBox();
  await page.mouse.move(box.x + box.width * 0.5, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 20, box.y + box.height / 2, { steps: 8 });
  await page.mouse.up();
  const raised = cliFigure("23", [{ kind: "fertility_rate", area: "23", children_per_woman: 3, by: 2035 }]);
  await expectFigure(page, raised);
  await expect(page.getByRole("main")).toContainText(
    `${written(Number((raised - baseline).toPrecision(2)))} more than without them`,
  );
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);

  await page.goBack();
  await expectFigure(page, baseline);
  await page.goForward();
  await expectFigure(page, raised);

  await page.getByRole("slider", { name: /^Extra years of life/ }).focus();
  for (let press = 0; press < 3; press++) await page.keyboard.press("ArrowRight");
  await expect(changes(page).last()).toContainText("live 0.3 years longer by 2035");
  await button(page, "Undo").click();
  await expectFigure(page, raised);
  await button(page, "Redo").click();
  await button(page, "Reset births").click();
  await expectFigure(page, cliFigure("23", [{ kind: "life_expectancy", area: "23", years: 0.3, by: 2035 }]));

  await type(movers(page), "lots");
  await expect(page.getByText(/^Enter a whole number from/)).toBeVisible();
  await expect(changes(page)).toHaveCount(1);
  await button(page, "Reset all").click();
  await expectFigure(page, baseline);
});

test("presets, matching, events, colleges and rates give the CLI's numbers", async ({ page }) => {
  const area = cumberland;
  await page.goto(address({ view: "what-if", place: area }));
  await button(page, /No migration/).click();
  await expectFigure(page, cliFigure(area, [{ kind: "no_migration", area }]));
  await button(page, /The 2010s again/).click();
  await expectFigure(page, cliFigure(area, [{ kind: "past_migration", area, first: 2011, last: 2020 }]));
  await button(page, /The 2010s again/).click();
  await button(page, /Start from the official/).click();
  await expectFigure(page, cliFigure(area, [], "--match", "maine-2025"));
  await expect(page.locator(".lede")).toContainText("matched");
  await button(page, "Reset all").click();

  await page.getByText("A one-off event").click();
  await type(page.getByLabel("How many", { exact: true }), "7,000");
  await expect(changes(page)).toHaveText([/loses 7,000 people in 2028/]);
  await page.getByText("A college, prison or base changes").click();
  await button(page, "Add this change").click();
  await page.getByText("Rates by age").click();
  await type(page.getByLabel("Births per 1,000, female, aged 25-29"), "120");
  await expectFigure(
    page,
    cliFigure(area, [
      { kind: "event", area, year: 2028, people: -7000 },
      { kind: "college", area, year: 2028, people: 500 },
      { kind: "age_rate", area, rate: "fertility", age: "25-29", per_1000: 120 },
    ]),
  );
});

test("an edit that runs into a limit says so beside the result", async ({ page }) => {
  const area = "2300360825";
  await page.goto(
    address({ view: "what-if", place: area }, [{ kind: "event", area, year: 2030, people: -50_000 }]),
  );
  await expectFigure(page, 0);
  await expect(page.locator(".result .message")).toContainText([/than live there/]);

  await page.goto(
    address({ view: "what-if", place: "23021", method: "maine-2021" }, [
      { kind: "event", area: "23021", year: 2030, people: 5 },
    ]),
  );
  await expect(headline(page)).toContainText("With your changes, Piscataquis");
  await expect(page.locator(".result .message")).toHaveCount(0);
});

test("a goal's answer, once added, reaches the goal", async ({ page }) => {
  await page.goto(address({ view: "what-if", place: "23003", to: "2040" }));
  await page.getByText("Reach a goal").click();
  await type(page.getByLabel("Goal (optional)"), "75000");
  await expect(page.getByText(/Aroostook County needs an extra [\d,]+ people a year/)).toBeVisible();
  await button(page, "Add this to my changes").click();
  // The answer is in whole people a year, so it may miss by about one person for each year.
  await expect(headline(page).locator("data")).toHaveAttribute("value", /^(749[7-9]|750[0-2])\d$/);
});

test("named scenarios stand side by side, survive a reload, and go to and from a file", async ({ page }) => {
  const name = "<b>Boom</b> =1+1";
  const boom = [{ kind: "migration" as const, area: "23", people_per_year: 5000 }];
  const expected = cliFigure("23", boom);
  await page.goto(address({ view: "what-if" }, boom));
  await type(page.getByLabel("Name of the scenario"), name);
  await expect(button(page, `Open ${name}`)).toBeVisible();
  const file = await downloaded(page, () => button(page, "Save to a file").click());
  expect(cliFigure("23", file.bytes.toString())).toBe(expected);

  await button(page, "Reset all").click();
  await page.reload();
  const ends = page.getByRole("region", { name: "Where each scenario ends" }).locator("tbody tr");
  await expect(ends).toContainText([written(cliFigure("23")), written(expected)]);
  await expect(ends.last()).toContainText(name);
  await expect(page.locator("main b")).toHaveCount(0);

  const open = (text: string | Buffer) =>
    page
      .locator("input[type=file]")
      .setInputFiles({ name: "plan.json", mimeType: "application/json", buffer: Buffer.from(text) });
  await open(file.bytes);
  await expectFigure(page, expected);
  await open('{"version": 1, "changes": [{"kind": "plague", "area": "23"}]}');
  await expect(page.getByRole("alert")).toContainText(/plan\.json could not be opened.*plague.*fertility/);
  await open('{"version": 1, "changes": [{"kind": "no_migration", "area": "26163"}]}');
  await expect(page.getByRole("alert")).toContainText("26163");
  await expectFigure(page, expected);

  await openView(page, "Overview");
  await page.goto("./");
  await expectFigure(page, expected);
  await expect(page.getByText("Your changes from last time still apply")).toBeVisible();
});
