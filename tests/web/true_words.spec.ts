/** Each number in a sentence is checked against the table beside it, over many kinds of run. */
import type { Page } from "@playwright/test";
import type { Change } from "../../wasm/types.ts";
import { address, awake, button, headline, openView, portland } from "./page_helpers.ts";
import { expect, test } from "./support/index.ts";

const gorham = "2300528240";
const numberOf = (text = ""): number =>
  Number(text.replace(/[,+]| million/g, "").replace("−", "-")) * (text.includes("million") ? 1e6 : 1);
const amount = String.raw`([\d.]+ million|[\d,]*\d)`;

/** Whether `said` is `exact` to two or three figures. */
function expectRounded(said: string | undefined, exact: number, what: string): void {
  expect(
    [2, 3].map((figures) => Number(exact.toPrecision(figures))),
    what,
  ).toContain(Math.round(numberOf(said)));
}

async function show(page: Page, fields: Record<string, string>, edits: Change[] = []): Promise<void> {
  await page.goto(address(fields, edits));
  // The page writes back the whole address once it has followed it.
  await page.waitForURL(/made=/);
  await expect(page.locator(".waiting, [aria-busy=true]")).toHaveCount(0);
}

/** The first figure's table, by year and heading. */
async function shownTable(page: Page): Promise<Record<string, Record<string, number>>> {
  const table = page.getByRole("table").first();
  const [headings, ...rows] = await table.evaluate((node: HTMLTableElement) =>
    [...node.rows].map((row) => [...row.cells].map((cell) => cell.textContent ?? "")),
  );
  return Object.fromEntries(
    rows.map((row) => [
      row[0],
      Object.fromEntries(row.flatMap((cell, at) => (cell ? [[headings[at], numberOf(cell)]] : []))),
    ]),
  );
}

async function checkAnswer(page: Page, what: string): Promise<void> {
  const rows = await shownTable(page);
  const text = (await page.locator(".headline").innerText()).replace(/\s+/g, " ");
  const said = (pattern: string) => new RegExp(pattern).exec(text)?.slice(1);
  const [people, year = ""] = said(String.raw`about ${amount} people in (\d+)`) ?? [];
  const last = rows[year];
  const exact = last["With your changes"] ?? last.Projection;
  expectRounded(people, exact, what);

  const [size, way, base] =
    said(String.raw`That is (?:about )?${amount} (more|fewer) than (?:in (\d+)|without)`) ?? [];
  const change = exact - (base ? rows[base].Estimate : (last["Without changes"] ?? exact));
  if (change !== 0) expectRounded(size, change * (way === "more" ? 1 : -1), what);
  const [percent] = said(String.raw`(?:up|down) (\d+)%`) ?? [];
  if (percent) expect(Number(percent), what).toBe(Math.round((100 * Math.abs(change)) / rows[base].Estimate));

  const range = said(`likely range is ${amount} to ${amount}`);
  expect(range !== undefined, what).toBe("Likely low" in last);
  if (range)
    for (const [at, end] of ["Likely low", "Likely high"].entries())
      expectRounded(range[at], last[end], what);

  const [then = "", gave, was] =
    said(String.raw`for (\d+) it gives ${amount}, and the later estimate was ${amount}`) ?? [];
  expect(then !== "", what).toBe(what.includes("launch"));
  if (then) {
    expectRounded(gave, rows[then]["With your changes"] ?? rows[then].Projection, what);
    expectRounded(was, rows[then]["What happened"], what);
  }
  if (text.includes("is matched")) {
    const both = Object.values(rows).filter((row) => row.Projection && row["Official projection"]);
    expect(both.length, what).toBeGreaterThan(0);
    for (const row of both)
      expect(Math.abs(row.Projection - row["Official projection"]), what).toBeLessThan(
        3 + row.Projection / 2000,
      );
  }
  // No id of a method, series or setting, in the notes either.
  expect(await page.getByRole("main").textContent(), what).not.toMatch(
    /[a-z]_[a-z]|\b[a-z]+-v?20\d\d\b|--[a-z]/,
  );
}

const runs: Record<string, string>[] = [
  {},
  { method: "maine-2021" },
  { method: "north-carolina-2024" },
  { method: "minnesota-2017", to: "2060" },
  { method: "michigan-2024" },
  { launch: "2010" },
  { launch: "2018", method: "maine-2010" },
  { match: "maine-2025" },
  { match: "maine-2025", method: "hamilton-perry", launch: "2017" },
];

test("the answer's sentences agree with its table for every kind of place, method, start and match", async ({
  page,
}) => {
  await show(page, {});
  await button(page, "Show table").first().click();
  for (const run of runs) {
    for (const place of ["23", "23021", portland, "2300926595", `${gorham},23031`]) {
      await show(page, { ...run, place });
      await checkAnswer(page, JSON.stringify({ ...run, place }));
    }
    const presets: Change[] = [
      { kind: "no_migration", area: "23005" },
      { kind: "past_migration", area: "23005", first: 2005, last: 2009 },
    ];
    const preset = presets[runs.indexOf(run) % 2];
    await show(page, { ...run, place: gorham }, [preset]);
    await checkAnswer(page, JSON.stringify([run, preset]));
    await expect(page.locator(".headline")).not.toContainText("is matched");
  }
});

test("the planning sentences agree with their table", async ({ page }) => {
  const sentences = {
    Households: "Households",
    Homes: "seasonal ones,",
    "Children 5 to 17": "who live here",
    Workers: "look for work",
    "65 and over": "People of 65 and over",
    "85 and over": "Those of 85 and over",
  };
  for (const [run, place] of [
    [runs[0], gorham],
    [runs[1], "23003"],
    [runs[5], "23"],
    [runs[7], `${gorham},23031`],
  ] as const) {
    await show(page, { ...run, place, view: "planning" });
    const rows = await shownTable(page);
    const text = (await page.getByRole("main").innerText()).replace(/\s+/g, " ");
    for (const [column, subject] of Object.entries(sentences)) {
      const [, before, first, after, last] =
        new RegExp(String.raw`${subject} would \w+ from about ([\d,]+) in (\d+) to ([\d,]+) in (\d+)`).exec(
          text,
        ) ?? [];
      if (!before) expect(text).toContain(`${subject} would stay near`);
      else
        for (const [said, year] of [
          [before, first],
          [after, last],
        ])
          expectRounded(said, rows[year][column], `${column} in ${place}`);
    }
  }
});

test("what makes a run unusual is flagged, with a way back", async ({ page }) => {
  await show(page, { place: gorham, launch: "2010", method: "hamilton-perry", to: "2025" });
  const flags = page.getByRole("list", { name: "What is unusual about this run" }).getByRole("listitem");
  await expect(flags).toHaveText([/Another method: Hamilton/, /Run from 2010/]);
  await expect(page.locator(".chart").first()).toContainText("What happened");
  await button(page, /^Method and years/).click();
  await page.getByLabel("Start from").selectOption("2024");
  await expect(page.getByText("2025 is out of reach from that start")).toBeVisible();
  await button(page, "Start from today").click();
  await button(page, "Use the standard one").click();
  await expect(flags).toHaveCount(0);
  await expect(headline(page)).toContainText("in 2045");
});

test("presets and the official projection exclude each other, and the moves shown follow them", async ({
  page,
}) => {
  await show(page, { view: "what-if", place: gorham });
  const pressed = page.locator(".preset[aria-pressed=true]");
  await button(page, /^The last five years/).click();
  await button(page, /^Start from the official/).click();
  await expect(pressed).toHaveText([/Start from the official/]);
  await expect(page.locator(".headline")).toContainText("It is matched");
  await button(page, /^No migration/).click();
  await expect(pressed).toHaveText([/No migration/]);
  await openView(page, "Overview");
  await expect(
    page.getByText(/assumed to neither gain nor lose by moves, against \+[\d,]+ a year since 2001/),
  ).toBeVisible();
});

test("the last choice wins on a slow link, and no state's figures stand under another's name", async ({
  page,
}) => {
  let arrive = (): void => {};
  const arrived = new Promise<void>((resolve) => {
    arrive = resolve;
  });
  await page.route(/assets\/michigan-/, (route) => arrived.then(() => route.continue()));
  await show(page, { to: "2040" });
  await awake(page);
  await button(page, /^Method and years/).click();
  await page.getByLabel("State", { exact: true }).selectOption("michigan");
  await page.getByLabel("Method", { exact: true }).selectOption("michigan-2024");
  await expect(page.getByRole("main")).toHaveText("Loading the figures for Michigan…");
  await expect(page.getByLabel("State", { exact: true })).toHaveValue("michigan");
  arrive();
  await expect(headline(page)).toContainText(/Michigan .* in 2040/);
  await expect(page.getByLabel("Method", { exact: true })).toHaveValue("michigan-2024");
});

test("a choice that cannot run is disabled, with its reason", async ({ page }) => {
  await show(page, { view: "what-if", launch: "1991", method: "recommended" });
  const preset = button(page, /^The last five years/);
  await expect(preset).toBeDisabled();
  await expect(preset).toContainText(/1987/);
  await button(page, /^Method and years/).click();
  await expect(page.locator("option[value=hamilton-perry]")).toHaveAttribute("disabled");
  await expect(page.getByText(/Hamilton.* cannot run here/)).toBeVisible();
});
