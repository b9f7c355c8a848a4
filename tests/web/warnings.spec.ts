import { address, button, headline } from "./page_helpers.ts";
import { expect, expectAccessible, expectFitsPhone, test } from "./support/index.ts";

test("an implausible result is said beside the answer, in the ages and on the brief", async ({ page }) => {
  const tyrrell = { data: "north-carolina", place: "37177", method: "hamilton-perry", to: "2059" };
  const words = /Tyrrell County: The balance of men and women/;
  for (const view of ["overview", "ages", "what-if"]) {
    await page.goto(address({ ...tyrrell, view }));
    await expect(page.locator(".message.warning").filter({ hasText: words })).toBeVisible();
  }
  await expectFitsPhone(page);
  await expectAccessible(page);
  await page.goto(address({ ...tyrrell, view: "brief" }));
  await expect(page.getByText(words)).toBeVisible();

  await page.goto(address({ ...tyrrell, place: "37183" }));
  await expect(headline(page)).toContainText("Wake County");
  await expect(page.locator(".message.warning")).toHaveCount(0);
});

test("a figure that the method did not read is said beside the answer", async ({ page }) => {
  await page.goto(address({ view: "import" }));
  await page.getByLabel("How to use the files").selectOption("maine");
  await page.getByLabel("choose files").setInputFiles({
    name: "moves.csv",
    mimeType: "",
    buffer: Buffer.from("area,year,measure,value\n23021,2023,net_migration,-400\n"),
  });
  await button(page, "Use these data").click();
  await expect(headline(page)).toContainText("Maine is projected");
  await expect(page.locator(".message.warning").filter({ hasText: /net migration/i })).toBeVisible();
});
