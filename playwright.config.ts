import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/web/support/browsers.ts";

export default defineConfig({
  testDir: "tests/web",
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { launchOptions: chromiumOptions(), viewport: { width: 1280, height: 900 }, serviceWorkers: "block" },
});
