import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { address, cliFigure, portland } from "./page_helpers.ts";
import { findProgram } from "./support/browsers.ts";
import { serveSite } from "./support/index.ts";

/**
 * Playwright cannot drive a stock Firefox. So a page opens each build in a frame, types a change, and reports
 * the headline by asking our server for it as a path.
 */
const driver = `
const until = async (find) => {
  while (!find()) await new Promise((resolve) => setTimeout(resolve, 100));
  return find();
};
for (const file of ["index.html", "popcast.html"]) {
  const frame = Object.assign(document.createElement("iframe"), { width: 1200, height: 800 });
  frame.src = file + location.hash;
  document.body.replaceChildren(frame);
  const all = (selector) => [...(frame.contentDocument?.querySelectorAll(selector) ?? [])];
  const field = await until(() => all(".chart svg path")[0] && !all(".drawn")[0] && all(".controls input[type=text]")[2]);
  field.value = "250";
  field.dispatchEvent(new Event("change"));
  const edited = await until(() => all("h1").find(({ textContent }) => textContent.startsWith("With your")));
  await fetch("report/" + file + " " + edited.querySelector("data").value);
}`;

/** Keeps Firefox from calling home. */
const preferences = {
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
};

test("the site and the single file give the CLI's number in Firefox", async () => {
  const profile = test.info().outputPath("profile");
  mkdirSync(profile, { recursive: true });
  const lines = Object.entries(preferences).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, "user.js"), lines.join("\n"));
  const site = await serveSite({
    headers: {},
    compress: false,
    overrides: { "smoke.html": '<body><script type="module" src="smoke.js"></script>', "smoke.js": driver },
  });
  const start = `${site.url.replace("localhost", "127.0.0.1")}smoke.html${address({ place: portland }).slice(2)}`;
  const firefox = spawn(
    findProgram("FIREFOX", ["firefox-esr", "firefox"]),
    ["--headless", "--no-remote", "--profile", profile, start],
    { stdio: "ignore" },
  );
  const exited = once(firefox, "exit");
  try {
    const figure = cliFigure(portland, [{ kind: "migration", area: portland, people_per_year: 250 }]);
    await expect
      .poll(() => site.log.map(({ path }) => path).filter((path) => path.startsWith("report/")), {
        timeout: 70_000,
      })
      .toEqual(["index", "popcast"].map((file) => `report/${file}.html ${figure}`));
  } finally {
    firefox.kill();
    await Promise.all([exited, site.close()]);
  }
});
