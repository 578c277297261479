import { words } from '../../ui/words/index.ts';
import { HOME_HREF } from '../address.ts';
import { endRide } from '../ride/actions.ts';
import { goTo } from '../router.ts';
import type { SavedLeg } from '../saved/types.ts';
import { recentre } from '../scene.ts';
import { city } from '../timetable/client.ts';
import { showToast, toast } from '../toast.ts';
import { latestView } from './latest-view.ts';
import { idsOfLegs, planHref, type LegIds } from './plan-address.ts';
import { tripBack } from './trip-back.ts';

const hrefInOpenCity = (legs: LegIds[]): string => planHref(legs, city.value?.info.name ?? '');

export async function openTripBack(legs: SavedLeg[]): Promise<void> {
  try {
    const back = await tripBack(legs, Date.now());
    if (back) goTo(hrefInOpenCity(back));
    else showToast(words.value.plan.noWayBack);
  } catch {
    showToast(words.value.common.failed);
  }
}

/** The link names stops and routes, and nothing about the rider. */
export async function shareTrip(legs: SavedLeg[], title: string): Promise<void> {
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
