import type { Locator, Page } from "@playwright/test";
import { tabTo } from "./index.ts";

/** The acts of a walk through the page, so that one walk can be made by mouse and by keyboard alone. */
export interface Hands {
  press(target: Locator): Promise<void>;
  write(field: Locator, text: string): Promise<void>;
  search(label: string, text: string): Promise<void>;
  /** Chooses a radio button. */
  tick(label: string): Promise<void>;
}

function mouse(page: Page): Hands {
  return {
    press: (target) => target.click(),
    async write(field, text) {
      await field.fill(text);
      await field.press("Enter");
    },
    async search(name, text) {
      await page.getByRole("combobox", { name }).fill(text);
      await page.getByRole("listbox").getByRole("option", { name: text }).first().click();
    },
    tick: (name) => page.getByRole("radio", { name }).click(),
  };
}

function keyboard(page: Page): Hands {
  async function write(field: Locator, text: string): Promise<void> {
    await tabTo(page, field);
    await page.keyboard.insertText(text);
    await page.keyboard.press("Enter");
  }
  return {
    write,
    search: (name, text) => write(page.getByRole("combobox", { name }), text),
    async press(target) {
      await tabTo(page, target);
      await page.keyboard.press("Enter");
    },
    async tick(name) {
      const radio = page.getByRole("radio", { name });
      const group = page.getByRole("group").filter({ has: radio }).last();
      await tabTo(page, group.getByRole("radio", { checked: true }));
      for (
        let left = await group.getByRole("radio").count();
        left > 0 && !(await radio.isChecked());
        left--
      ) {
        await page.keyboard.press("ArrowDown");
      }
    },
  };
}

export const hands = { mouse, keyboard };
