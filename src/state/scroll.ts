/** A list fills in a moment after its screen opens, so its old place may not exist at first. */
const SETTLE_MS = 1000;

const offsetsByDepth: number[] = [];
let restoring: ResizeObserver | undefined;

/** A new screen opens at its top; one that the rider goes back to opens where they left it. */
export function moveScroll(fromDepth: number, toDepth: number): void {
  restoring?.disconnect();
  offsetsByDepth[fromDepth] = scrollY;
  const offset = toDepth < fromDepth ? offsetsByDepth[toDepth] : 0;
  scrollTo(0, 0);
  if (!offset) return;
  const observer = (restoring = new ResizeObserver(() => {
    scrollTo(0, offset);
    if (Math.abs(scrollY - offset) < 1) observer.disconnect();
  }));
  requestAnimationFrame(() => observer.observe(document.body));
  setTimeout(() => observer.disconnect(), SETTLE_MS);
}
