/** What each release's page wrote must open whole. The files in tests/released/ are never edited. */
import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { fromRoot } from "../../scripts/site/paths.ts";
import type { Saved } from "../../web/state/storage.ts";
import { address, button, changes, headline } from "./page_helpers.ts";
import { expect, test } from "./support/index.ts";

/** The page writes back the view that it settled on, so a field that it dropped or replaced shows here. */
function shownFields(page: Page): Record<string, unknown> {
  return fieldsOf(new URL(page.url()).hash.slice(1));
}

function fieldsOf(fragment: string): Record<string, unknown> {
  const { v: _, scenario, ...fields } = Object.fromEntries(new URLSearchParams(fragment));
  return scenario ? { ...fields, scenario: JSON.parse(scenario) } : fields;
}

async function expectNoProblem(page: Page): Promise<void> {
  await expect(page.getByRole("main").locator("svg").first()).toBeVisible();
  await expect(page.locator(".waiting, [aria-busy=true]")).toHaveCount(0);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.locator(".notices")).toBeEmpty();
}

for (const release of readdirSync(fromRoot("tests/released"), { withFileTypes: true })) {
  if (!release.isDirectory()) continue;
  const read = (name: string): string => readFileSync(fromRoot("tests/released", release.name, name), "utf8");

  for (const line of read("links.txt").trim().split("\n")) {
    const [place = "", fragment = ""] = line.split("\t");
    const fields = fieldsOf(fragment);

    test(`${release.name}: the link to ${place} opens on its place and view`, async ({ page }) => {
      await page.goto(`./#${fragment}`);
      await expect(page).toHaveTitle(new RegExp(`^${place}:`));
      await expect(page.getByRole("main")).toContainText(place);
      await expect.poll(() => shownFields(page)).toMatchObject({ ...fields, made: expect.any(String) });
      await expectNoProblem(page);
      if (fields.embed) await expect(page.getByRole("banner")).toHaveCount(0);
      else {
        const current = page.getByRole("navigation").locator("[aria-current=page]");
        await expect(current).toHaveAttribute("href", new RegExp(`view=${fields.view ?? "overview"}&`));
      }
    });
  }

  test(`${release.name}: the browser's storage opens whole`, async ({ page }) => {
    const text = read("storage.json");
    const { drafts, scenarios, regions }: Saved = JSON.parse(text);
    await page.goto("./settings.json");
    await page.evaluate((stored) => localStorage.setItem("popcast", stored), text);
    await page.goto("./");

    for (const { data, scenario } of drafts) {
      await page.getByLabel("State", { exact: true }).selectOption(data);
      await expect.poll(() => shownFields(page)).toMatchObject({ data, scenario });
      await expect(changes(page)).toHaveCount(scenario.changes.length);
      await expect(headline(page)).toContainText("With your changes");
      await expectNoProblem(page);
    }
    for (const { data, name, areas } of regions) {
      await page.goto(address({ data, view: "compare" }));
      await button(page, `Show ${name}`).click();
      await expect(headline(page)).toContainText(name);
      expect(shownFields(page)).toMatchObject({ region: name, place: areas.join(",") });
      await expectNoProblem(page);
    }
    for (const { data, scenario, match } of scenarios) {
      await page.goto(address({ data, view: "what-if" }));
      await button(page, `Open ${scenario.name}`).click();
      await expect.poll(() => shownFields(page)).toMatchObject({ data, scenario, ...(match && { match }) });
      await expect(headline(page)).toContainText("With your changes");
      await expectNoProblem(page);
    }
    // Opening a scenario has made the page write its storage afresh.
    const after = JSON.parse(await page.evaluate(() => localStorage.getItem("popcast") ?? "null"));
    expect(after).toMatchObject({ scenarios, regions });
    const untouched = drafts.filter((draft) => scenarios.every(({ data }) => data !== draft.data));
    expect(after.drafts).toEqual(expect.arrayContaining(untouched));
  });
}
