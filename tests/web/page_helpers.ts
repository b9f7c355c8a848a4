import type { Locator, Page } from "@playwright/test";
import type { Change } from "../../wasm/types.ts";
import { cliWithScenario, expect } from "./support/index.ts";

export const portland = "2300560545";
export const cumberland = "23005";

export const headline = (page: Page): Locator => page.getByRole("heading", { level: 1 });
export const changes = (page: Page): Locator =>
  page.getByRole("region", { name: "Your changes" }).getByRole("listitem");
export const button = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("button", { name, exact: true });
const viewsByQuestion = {
  "What’s ahead?": ["Overview", "Ages", "Why it changes", "Map", "Compare"],
  "What to plan for?": ["Homes and schools", "What if", "Check a town", "Brief to print"],
  "Can I trust it?": ["Accuracy", "Data and method", "Your data"],
};

/** Goes to a view by its question, if that is not the one now asked, and then by its tab. */
export async function openView(
  page: Page,
  name: string,
  press = (link: Locator) => link.click(),
): Promise<void> {
  const [question] = Object.entries(viewsByQuestion).find(([, views]) => views.includes(name)) ?? [];
  const link = (menu: string, text?: string) =>
    page.getByRole("navigation", { name: menu }).getByRole("link", { name: text });
  if (!(await link("Questions", question).getAttribute("aria-current")))
    await press(link("Questions", question));
  await press(link("Views", name));
}

/** The answer that was drawn into the page has given way to the engine's. */
export const awake = (page: Page): Promise<void> => expect(page.locator(".drawn")).toHaveCount(0);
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
  const to = flags.includes("--to") ? [] : ["--to", "2045"];
  const table = area.length > 5 ? "towns" : "totals";
  const lines = cliWithScenario(edits, "project", "--data", "maine", ...to, "--table", table, ...flags)
    .trim()
    .split("\n");
  const column = lines[0].split(",").indexOf("population");
  return Number(lines.findLast((line) => line.startsWith(`${area},`))?.split(",")[column]);
}

/** The headline rounds its figure, and holds the exact one as data. */
export async function expectFigure(page: Page, count: number): Promise<void> {
  await awake(page);
  await expect(headline(page).locator("data")).toHaveAttribute("value", String(count));
}
