import { signal } from '@preact/signals';
import { HOME_HREF, parseAddress, type Address } from './address.ts';
import { moveScroll } from './scroll.ts';

export const address = signal<Address>(parseAddress(location.hash));

/** How many of the app's own screens lie behind this one. */
let depth = 0;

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
