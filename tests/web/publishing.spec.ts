import { readFileSync, statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { fromRoot } from "../../scripts/site/paths.ts";
import { sitePolicy } from "../../scripts/site/policy.ts";
import { readSettings, standardSettings } from "../../web/platform/settings_format.ts";
import { button, cliFigure, cumberland, expectFigure, headline } from "./page_helpers.ts";
import { cli, downloaded, expect, serveSite, test } from "./support/index.ts";
import { newJerseyFile } from "./support/new_jersey.ts";

const built = (path: string): string => readFileSync(fromRoot("dist/site", path), "utf8");

test("the zip is the site, nothing in the page is inline, and the single file is within 6 MB", () => {
  const zipped = unzipSync(readFileSync(fromRoot("dist/popcast-site.zip")));
  for (const path of ["index.html", "settings.json", "sw.js", "notices.txt", "popcast.html"]) {
    expect(Buffer.from(zipped[path]).toString() === built(path), path).toBe(true);
  }
  expect(built("index.html")).not.toMatch(/<script(?![^>]* src=)|<style|'unsafe-(eval|inline)'/);
  expect(statSync(fromRoot("dist/popcast.html")).size).toBeLessThanOrEqual(6e6);
  expect(readFileSync(fromRoot("docs/publishing.md"), "utf8")).toContain(sitePolicy);
});

test("a plain host serves it from a sub-folder, with one state's data and no cookies", async ({
  page,
  context,
}) => {
  const site = await serveSite({ compress: false, prefix: "/a/b.c/" });
  await page.goto(`${site.url}index.html`);
  await expectFigure(page, cliFigure("23"));
  expect(site.log.filter(({ status }) => status !== 200)).toEqual([]);
  expect(site.log.map(({ path }) => path).join()).not.toMatch(/michigan|minnesota|carolina|engine-full/);
  expect(await context.cookies()).toEqual([]);
  await site.close();
});

test("each bad setting is named with its value and its fix", () => {
  const cases: [string, RegExp][] = [
    ['{"title": "A",}', /cannot be read/],
    ["[]", /one object/],
    ['{"version": 2}', /version is 2/],
    ['{"titel": "A"}', /"titel" is not a setting.*title/],
    ['{"colors": {"brand": "blue"}}', /"blue".*#17395c/],
    ['{"colors": {"accent": "#777777"}}', /"#777777".*too pale/],
    ['{"logo": "https://example.org/logo.png"}', /path on this site/],
    ['{"states": []}', /at least one/],
    ['{"states": ["ohio"]}', /"ohio".*"maine"/],
    ['{"states": ["maine", "maine"]}', /only once/],
    ['{"defaultPlace": 23005}', /23005.*in quotes/],
  ];
  for (const [json, problem] of cases) {
    expect(readSettings(json)).toEqual({
      settings: standardSettings(),
      problems: [expect.stringMatching(problem)],
    });
  }
  // The palest gray that WCAG accepts on white.
  expect(readSettings('\uFEFF{"colors": {"accent": "#767676"}}').problems).toEqual([]);
});

test("settings edited after the build shape the site, and the offline file that it offers", async ({
  page,
}, info) => {
  const [census, saved] = [info.outputPath("cc-est2019-agesex-34.csv"), info.outputPath("nj.json")];
  writeFileSync(census, newJerseyFile());
  cli("import", census, "-o", saved);
  const title = "Garden State </script> $& outlook";
  const settings = {
    title,
    logo: "seal.svg",
    colors: { brand: "#003300" },
    states: [{ name: "New Jersey", file: "our data/nj.json" }, "maine"],
    defaultPlace: "34003",
    defaultMethod: "hamilton-perry",
    footer: "x",
  };
  const site = await serveSite({
    overrides: {
      "settings.json": JSON.stringify(settings),
      "our data/nj.json": readFileSync(saved),
      "seal.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    },
  });
  async function expectOwnLook(): Promise<void> {
    await expect(headline(page)).toContainText("Bergen County is projected");
    await expect(page.getByRole("banner")).toContainText(title);
    await expect(page.getByRole("banner")).toHaveCSS("background-color", "rgb(0, 51, 0)");
    await expect(page.getByRole("banner").locator("img")).toHaveJSProperty("naturalWidth", 9);
    await expect(page.getByLabel("State", { exact: true }).getByRole("option")).toHaveText([
      "New Jersey",
      "Maine",
    ]);
    await expect(button(page, /^Method and years/)).toContainText("Hamilton");
  }
  await page.goto(site.url);
  await expectOwnLook();
  await expect(page.getByRole("alert")).toContainText('"footer" is not a setting');

  const copy = await downloaded(page, () => page.getByRole("link", { name: /one offline file/ }).click());
  await site.close();
  writeFileSync(info.outputPath(copy.name), copy.bytes);
  await page.goto(pathToFileURL(info.outputPath(copy.name)).href);
  await expectOwnLook();
});

test("without WebAssembly the page says so", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

test("another site can embed one chart and the page", async ({ page, site }) => {
  const sandbox = "allow-scripts allow-same-origin allow-downloads allow-forms allow-popups";
  const frames = ["population", "page"].map(
    (embed) =>
      `<iframe id="${embed}" sandbox="${sandbox}" width="700" height="600" src="${site.url}#v=1&place=${cumberland}&embed=${embed}"></iframe>`,
  );
  const host = await serveSite({ headers: {}, overrides: { "index.html": frames.join("") } });
  await page.goto(host.url);
  const [chart, whole] = [page.frameLocator("#population"), page.frameLocator("#page")];
  await expect(
    chart.getByRole("figure", { name: "Population of Cumberland County" }).getByRole("img"),
  ).toBeVisible();
  await expect(chart.getByRole("slider")).toHaveCount(0);
  await expect(whole.getByRole("slider")).toHaveCount(3);
  await host.close();
});
