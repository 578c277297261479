import { signal } from '@preact/signals';
import { HOME_HREF, parseAddress, type Address } from './address.ts';

export const address = signal<Address>(parseAddress(location.hash));

/** How many of the app's own screens lie behind this one. */
let depth = 0;

/** A list fills in a moment after its screen opens, so its old place may not exist at first. */
const SETTLE_MS = 1000;

const offsetsByDepth: number[] = [];
let restoring: ResizeObserver | undefined;

/** A new screen opens at its top; one that the rider goes back to opens where they left it. */
function moveScroll(fromDepth: number, toDepth: number): void {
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

function arrive(depthIfNew: number): void {
  const fromDepth = depth;
  depth = (history.state as { depth?: number } | null)?.depth ?? depthIfNew;
  history.replaceState({ depth }, '');
  if (depth !== fromDepth) moveScroll(fromDepth, depth);
  address.value = parseAddress(location.hash);
}

export function startRouter(): void {
  history.scrollRestoration = 'manual';
  arrive(0);
  addEventListener('hashchange', () => arrive(depth + 1));
}

export function goTo(href: string): void {
  if (href === location.hash) return;
  history.pushState(null, '', href);
  arrive(depth + 1);
}

export function replaceWith(href: string): void {
  history.replaceState(null, '', href);
  arrive(depth);
}

/** A screen opened from a link has nothing of ours behind it, so back leads home rather than out of the app. */
export function goBack(): void {
  if (depth > 0) history.back();
  else replaceWith(HOME_HREF);
}
