import type { StopId } from '../../gtfs/types.ts';
import { thisTab } from '../alarm/this-tab.ts';
import { downloadText } from '../device/download.ts';
import type { Lead, LegPlan, RidePlan } from '../ride/types.ts';
import type { RideCommand } from '../shared/ride-protocol.ts';
import { RIDE_HREF } from '../state/address.ts';
import { goTo } from '../state/router.ts';
import { city } from '../state/timetable/client.ts';

export { askNotifications } from '../device/notification.ts';
export { askLocation } from '../state/position.ts';

export const { isTesting, stopTest, testAlarm } = thisTab.ringer;
export const enableSound = (): void => thisTab.enableSound();
export const endRide = (): void => thisTab.endRide();
export const { undoable } = thisTab;

/** Call it inside the tap, which lets the sound start again. */
export function undoEnding(): void {
  thisTab.undo();
  goTo(RIDE_HREF);
}

/** Whether the open timetable is the ride's own. A ride from an earlier release does not say, and is taken to be. */
export function isInOpenCity(plan: RidePlan): boolean {
  return !plan.city || plan.city.id === city.value?.id;
}

/** Call it inside the tap. It does nothing during a real ride, whose alarm it would cancel. */
export async function playDemoRide(): Promise<void> {
  const isRiding = (): boolean => (thisTab.role()?.kind ?? 'demo') !== 'demo';
  if (isRiding()) return;
  const loading = import('../alarm/demo.ts');
  const finding = loading.then(({ findDemoLeg }) => findDemoLeg(Date.now()));
  await thisTab.whenPlanned(Promise.all([finding, loading]), ([leg, { playDemo }]) => {
    if (!isRiding()) playDemo(thisTab, leg);
  });
}

const command = (given: RideCommand): void => thisTab.role()?.command(given);

export const stopAlarm = (): void => command({ kind: 'stop-alarm' });
export const markAwake = (): void => command({ kind: 'awake' });
export const confirmBus = (): void => command({ kind: 'confirm-bus' });
export const markOnBoard = (stopId?: StopId): void => command({ kind: 'on-board', stopId });
export const markStillWaiting = (): void => command({ kind: 'still-waiting' });
export const setLead = (lead: Lead): void => command({ kind: 'set-lead', lead });
export const setDestination = (toIndex: number): void => command({ kind: 'set-destination', toIndex });
export const addLeg = (leg: LegPlan): void => command({ kind: 'add-leg', leg });
export const replaceLegs = (legIndex: number, legs: LegPlan[]): void =>
  command({ kind: 'replace-legs', legIndex, legs });

/** Saves the ride under way, or the one just ended, as a file for `replay`. False if there is none to save. */
export async function saveRideRecord(): Promise<boolean> {
  const record = await (thisTab.role()?.record() ?? thisTab.ended.endedRecord()).catch(() => null);
  if (record) downloadText('time-your-trip-ride.jsonl', `${record.trimEnd()}\n`, 'application/jsonl');
  return Boolean(record);
}
