import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import type { Change } from "../../wasm/types.ts";
import { cli, expect } from "./support/index.ts";

export const portland = "2300560545";
export const cumberland = "23005";

export const headline = (page: Page): Locator => page.getByRole("heading", { level: 1 });
export const changes = (page: Page): Locator =>
  page.getByRole("region", { name: "Your changes" }).getByRole("listitem");
export const button = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("button", { name, exact: true });
export const tab = (page: Page, name: string): Locator =>
  page.getByRole("navigation", { name: "Views" }).getByRole("link", { name });
export const movers = (page: Page): Locator =>
  page.getByRole("textbox", { name: "Extra people moving in each year" });
export const written = (count: number): string => count.toLocaleString("en-US");

export function address(fields: Record<string, string>, edits: Change[] = []): string {
  const scenario: Record<string, string> =
    edits.length > 0 ? { scenario: JSON.stringify({ version: 1, changes: edits }) } : {};
  return `./#${new URLSearchParams({ v: "1", data: "maine", ...fields, ...scenario })}`;
}

export async function type(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press("Enter");
}

export async function pick(
  page: Page,
  label: string,
  text: string,
  option: string | RegExp = text,
): Promise<void> {
  await page.getByRole("combobox", { name: label }).fill(text);
  await page.getByRole("listbox").getByRole("option", { name: option }).first().click();
}

/** The native CLI's figure for the last year of Maine's standard run, with a scenario's changes or its text. */
export function cliFigure(area: string, edits: Change[] | string = [], ...flags: string[]): number {
  const folder = mkdtempSync(join(tmpdir(), "popcast-"));
  try {
    const file = join(folder, "scenario.json");
    writeFileSync(file, typeof edits === "string" ? edits : JSON.stringify({ version: 1, changes: edits }));
    const method = flags.includes("--method") ? [] : ["--method", "recommended"];
    const table = area.length > 5 ? "towns" : "totals";
    const lines = cli("project", "--data", "maine", ...method, "--scenario", file, "--table", table, ...flags)
      .trim()
      .split("\n");
    const column = lines[0].split(",").indexOf("population");
    return Number(lines.findLast((line) => line.startsWith(`${area},`))?.split(",")[column]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function expectFigure(page: Page, count: number): Promise<void> {
  await expect(headline(page)).toContainText(` ${written(count)} people`);
}
