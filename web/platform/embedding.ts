/** Tells the page that frames this one how tall it is, now and as that changes. Returns a way to stop. */
export function reportHeight(): () => void {
  const observer = new ResizeObserver(() => {
    parent.postMessage({ popcastHeight: Math.ceil(document.body.getBoundingClientRect().height) }, "*");
  });
  observer.observe(document.body);
  return () => observer.disconnect();
}
