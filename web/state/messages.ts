import { signal } from "@preact/signals";
import { PopcastError } from "../../wasm/error.ts";
import { inPlainWords } from "./plain_words.ts";

export interface Notice {
  kind: "error" | "warning" | "info";
  text: string;
}

/** Shown above the page until dismissed. */
export const notices = signal<Notice[]>([]);
/** Read out by screen readers. */
export const announcement = signal("");

export function notify(kind: Notice["kind"], text: string): void {
  notices.value = [...notices.peek().filter((notice) => notice.text !== text), { kind, text }];
}

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

/** A remark is about the view as it was opened, and goes when the visitor moves on. */
export function dismissRemarks(): void {
  const others = notices.peek().filter(({ kind }) => kind !== "info");
  if (others.length < notices.peek().length) notices.value = others;
}

const settleMilliseconds = 500;
let pendingAnnouncement: ReturnType<typeof setTimeout> | undefined;

/** Waits for a pause, so that dragging a slider gives one announcement. */
export function announce(text: string): void {
  clearTimeout(pendingAnnouncement);
  pendingAnnouncement = setTimeout(() => {
    announcement.value = text;
  }, settleMilliseconds);
}

/** Only the page's own errors and the engine's are written for a reader. The browser's go to its console. */
export function messageOf(error: unknown): string {
  if (error instanceof PopcastError) return error.file ? error.message : inPlainWords(error.message);
  if (error instanceof Error && error.constructor === Error) return error.message;
  console.error(error);
  return "Something did not load or run. Check your connection and reload the page: your changes are kept.";
}
