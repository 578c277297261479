import { words } from '../words/index.ts';
import { HOME_HREF } from '../state/address.ts';
import { endRide } from './ride.ts';
import { latestView } from '../state/ride.ts';
import { goTo } from '../state/router.ts';
import type { SavedLeg } from '../state/saved/types.ts';
import { recentre } from '../state/scene.ts';
import { city, timetable } from '../state/timetable/client.ts';
import { showToast, toast } from '../state/toast.ts';
import { idsOfLegs, planHref, type LegIds } from './plan-address.ts';

const hrefInOpenCity = (legs: LegIds[]): string => planHref(legs, city.value?.info.name ?? '');

export async function openJourneyBack(legs: SavedLeg[]): Promise<void> {
  try {
    const back = await timetable.legsBack(legs, Date.now());
    if (back) goTo(hrefInOpenCity(back));
    else showToast(words.value.plan.noWayBack);
  } catch {
    showToast(words.value.common.failed);
  }
}

/** The link names stops and routes, and nothing about the rider. */
export async function shareJourney(legs: SavedLeg[], title: string): Promise<void> {
  const url = new URL(hrefInOpenCity(idsOfLegs(legs)), location.href).href;
  try {
    if ('share' in navigator) return await navigator.share({ title, url });
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return;
  }
  try {
    await navigator.clipboard.writeText(url);
    showToast(words.value.plan.linkCopied);
  } catch {
    prompt(words.value.plan.copyLink, url);
  }
}

/** "Reset": ends any ride, and returns home with nothing chosen. */
export function reset(): void {
  endRide();
  latestView.value = null;
  recentre();
  toast.value = null;
  goTo(HOME_HREF);
}
