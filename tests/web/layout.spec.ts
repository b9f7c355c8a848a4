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
  planning: (page) => type(page.getByLabel("Pupils aged 5 to 17"), "6000"),
  town: (page) => page.getByText("The working for every year").click(),
  brief: (page) => expect(page.getByRole("table")).toBeVisible(),
  accuracy: (page) => expect(page.getByRole("table", { name: "Every method" })).toBeVisible(),
  method: (page) => expect(page.getByRole("table")).toBeVisible(),
  import: (page) => expect(page.getByRole("heading", { level: 1 })).toBeVisible(),
};

for (const [view, openUp] of Object.entries(views)) {
  test(`${view} passes axe-core, light and dark, and fits 320 pixels`, async ({ page }) => {
    await page.goto(
      address({ view, place: portland, "o.level": "county" }, [
        { kind: "migration", area: portland, people_per_year: 200 },
      ]),
    );
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    await openUp(page);
    await expect(page.locator(".waiting, [aria-busy=true]")).toHaveCount(0);
    await expectAccessible(page);
    await page.emulateMedia({ colorScheme: "dark" });
    await expectFitsPhone(page);
    await expectAccessible(page);
    await page.setViewportSize({ width: 375, height: 700 });
    const isCut = (frames: Element[]) => frames.some((frame) => frame.scrollWidth > frame.clientWidth + 1);
    await expect.poll(() => page.locator(".table-frame").evaluateAll(isCut)).toBe(false);
    await expect(page.locator("main style, main [style]")).toHaveCount(0);
  });
}
