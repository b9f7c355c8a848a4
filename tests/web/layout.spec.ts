import type { Page } from "@playwright/test";
import { address, button, portland, type } from "./page_helpers.ts";
import { expect, expectAccessible, expectFitsPhone, test } from "./support/index.ts";

/** Each view with as much as possible opened. */
const views: Record<string, (page: Page) => Promise<void>> = {
  overview: async (page) => {
    await expect(page.getByRole("figure")).toHaveCount(2);
    await button(page, /^Method and years/).click();
    await button(page, "Embed").first().click();
    await page.getByRole("combobox", { name: "Find a town or county" }).fill("lincoln");
  },
  ages: (page) => page.getByText("Choose your own ages").click(),
  why: (page) => button(page, "Show table").first().click(),
  map: (page) => button(page, "Download").click(),
  compare: (page) => expect(page.getByRole("table")).toBeVisible(),
  "what-if": async (page) => {
    await type(page.getByLabel("Name of the scenario"), "A".repeat(80));
    for (const tool of await page.locator(".tool summary").all()) await tool.click();
    await expect(page.getByRole("table")).toHaveCount(2);
  },
};

for (const [view, openUp] of Object.entries(views)) {
  test(`${view} meets WCAG 2.1 AA and fits 320 pixels`, async ({ page }) => {
    await page.goto(
      address({ view, place: portland, "o.level": "county" }, [
        { kind: "migration", area: portland, people_per_year: 200 },
      ]),
    );
    await expect(page.locator(".chart svg").first()).toBeVisible();
    await openUp(page);
    await expect(page.locator(".waiting, [aria-busy=true]")).toHaveCount(0);
    await expectAccessible(page);
    await expectFitsPhone(page);
    await expect(page.locator("main style, main [style]")).toHaveCount(0);
  });
}
