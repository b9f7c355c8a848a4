import { writeAddress } from "./address.ts";
import { dataset, type View, view } from "./view.ts";

/** The address waits for a slider to rest: rewriting it is slow, and browsers refuse it at every tick. */
const rewriteMilliseconds = 200;
let pendingRewrite: ReturnType<typeof setTimeout> | undefined;

/** The fragment for the present view, or one that differs from it by `patch`. */
export function addressOf(patch: Partial<View> = {}): string {
  return writeAddress({ ...view.value, ...patch }, dataset.value?.fingerprint);
}

/** The same as a whole URL, to share or print. */
export function linkTo(patch: Partial<View> = {}): string {
  return location.href.replace(/#.*/, "") + addressOf(patch);
}

export function cancelRewrite(): void {
  clearTimeout(pendingRewrite);
  pendingRewrite = undefined;
}

export function rewriteAddress(): void {
  cancelRewrite();
  history.replaceState(null, "", addressOf());
}

export function rewriteAddressSoon(): void {
  cancelRewrite();
  pendingRewrite = setTimeout(rewriteAddress, rewriteMilliseconds);
}

export function finishRewrite(): void {
  if (pendingRewrite !== undefined) rewriteAddress();
}

/** An embedded page adds no entries, since its host shares the Back button. */
export function pushAddress(): void {
  if (view.peek().embed) rewriteAddress();
  else if (addressOf() !== location.hash) history.pushState(null, "", addressOf());
}
