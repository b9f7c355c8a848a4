import type { Page } from "@playwright/test";
import { address, awake, cliFigure, headline, movers, type } from "./page_helpers.ts";
import { expect, serveSite, test } from "./support/index.ts";

/** The engine never arrives, so whatever is shown was drawn when the site was built. */
const withoutEngine = (page: Page) => page.route(/assets\/engine-/, () => {});

test("the first answer reads with scripts off", async ({ browser, site }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(site.url);
  await expect(headline(page)).toHaveText(
    /^Maine is projected to have about 1\.\d\d million people in 2045\.$/,
  );
  await expect(headline(page).locator("data")).toHaveAttribute("value", String(cliFigure("23")));
  await expect(page.getByRole("img", { name: /^Line chart/ })).toHaveCount(1);
  await page.close();
});

test("it is shown before the engine arrives, and the controls then wake", async ({ page }) => {
  await withoutEngine(page);
  await page.goto("./", { waitUntil: "commit" });
  await expect(headline(page)).toContainText("Maine is projected");
  await expect(movers(page)).toBeDisabled();
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await page.reload();
  await awake(page);
  await type(movers(page), "900");
  await expect(headline(page)).toContainText("With your changes");

  // With changes kept from that visit, or with another place in the address, it would be the wrong answer.
  await withoutEngine(page);
  for (const link of ["./", address({ place: "23005" })]) {
    await page.goto("about:blank");
    await page.goto(link, { waitUntil: "commit" });
    await expect(page.getByText("Loading the figures")).toBeVisible();
    await expect(headline(page)).toHaveCount(0);
  }
});

for (const settings of [
  { defaultPlace: "23005" },
  { defaultMethod: "maine-2021" },
  { states: ["michigan"] },
]) {
  test(`it is never shown under the settings ${JSON.stringify(settings)}`, async ({ page }) => {
    const site = await serveSite({
      overrides: { "settings.json": JSON.stringify({ version: 1, ...settings }) },
    });
    await withoutEngine(page);
    await page.route(/assets\/first-screen-/, () => {});
    const checked = page.waitForResponse(/settings\.json/);
    await page.goto(site.url, { waitUntil: "commit" });
    await checked;
    await expect(page.getByText("Loading the projections")).toBeVisible();
    await page.waitForTimeout(300);
    await expect(headline(page)).toHaveCount(0);
    await site.close();
  });
}

test("an embed takes the height that it needs", async ({ page }) => {
  const site = await serveSite({
    headers: {},
    overrides: {
      "host.html":
        '<iframe src="./#v=1&view=map&embed=map" width="500" height="300"></iframe><script src="embed.js"></script>',
    },
  });
  await page.goto(`${site.url}host.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByRole("img", { name: /^Map: .* They run from/ })).toContainText("Aroostook");
  const hidden = () => frame.locator("html").evaluate((root) => root.scrollHeight - root.clientHeight);
  await expect.poll(hidden).toBe(0);
  expect(Number(await page.locator("iframe").getAttribute("height"))).toBeGreaterThan(600);
  await site.close();
});

test("charts keep their contrast under dark forced colors, and use a phone's width", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark", forcedColors: "active" });
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto(address({ place: "23005" }));
  const chart = page.locator(".chart svg").first();
  const history = chart.locator('path[stroke-width="2.5"]').first();
  await expect(history).toHaveCSS("stroke", "rgb(255, 255, 255)");
  expect((await chart.locator(":scope > path").first().boundingBox())?.width).toBeGreaterThan(0.78 * 343);
  await expect(chart).toContainText(/3\d\d,000/);
});
