import { signal } from "@preact/signals";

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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
