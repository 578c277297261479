import type { StopId } from '../../gtfs/types.ts';
import { downloadText } from '../device/download.ts';
import { closeSound, repairSound } from '../device/sound.ts';
import type { Lead, LegPlan } from '../ride/types.ts';
import { settings } from '../settings.ts';
import { rideSession } from '../state/ride.ts';
import { endedRecord, forgetEndedRide } from '../alarm/ended.ts';
import type { RideCommand } from '../shared/ride-protocol.ts';
import { humOptions } from '../alarm/ringer.ts';
import { currentRole, takeRole } from '../alarm/role.ts';
import { startNewRide, takeOver } from '../alarm/tabs.ts';
import { stopTest } from '../alarm/test-alarm.ts';

export { askNotifications } from '../device/notification.ts';
export { askLocation } from '../state/position.ts';
export { isTesting, stopTest, testAlarm } from '../alarm/test-alarm.ts';

/** Counts taps that begin or end a ride, so that a plan which arrives late cannot undo a later one. */
let latestTap = 0;

/** Starts the sound at once, while the tap still allows it, and the ride when its plan is ready. */
async function begin<Plan>(planning: Plan | Promise<Plan>, start: (plan: Plan) => void): Promise<void> {
  const tap = ++latestTap;
  stopTest();
  repairSound(humOptions());
  try {
    const plan = await planning;
    if (tap === latestTap) start(plan);
  } finally {
    if (tap === latestTap && !rideSession.peek().isOwner) closeSound();
  }
}

/** Call it inside the tap. It replaces any ride under way; if `legs` rejects, so does this, and that ride goes on. */
export function beginRide(legs: LegPlan[] | Promise<LegPlan[]>): Promise<void> {
  return begin(legs, (ready) => startNewRide({ legs: ready, lead: settings.peek().lead }));
}

/** Call it inside the tap. It does nothing during a real ride, whose alarm it would cancel. */
export async function beginDemoRide(): Promise<void> {
  const isRiding = (): boolean => (currentRole()?.kind ?? 'demo') !== 'demo';
  if (isRiding()) return;
  const finding = import('../alarm/demo-plan.ts').then(({ findDemoLeg }) => findDemoLeg(Date.now()));
  await begin(Promise.all([finding, import('../alarm/demo.ts')]), ([leg, { playDemo }]) => {
    if (isRiding()) return;
    forgetEndedRide();
    takeRole(() => playDemo(leg));
  });
}

const command = (given: RideCommand): void => currentRole()?.command(given);

export const stopAlarm = (): void => command({ kind: 'stop-alarm' });
export const markAwake = (): void => command({ kind: 'awake' });
export const confirmBus = (): void => command({ kind: 'confirm-bus' });
export const markOnBoard = (stopId?: StopId): void => command({ kind: 'on-board', stopId });
export const markStillWaiting = (): void => command({ kind: 'still-waiting' });
export const setLead = (lead: Lead): void => command({ kind: 'set-lead', lead });
export const setDestination = (toIndex: number): void => command({ kind: 'set-destination', toIndex });
export const addLeg = (leg: LegPlan): void => command({ kind: 'add-leg', leg });

export function endRide(): void {
  latestTap++;
  stopTest();
  command({ kind: 'end' });
  closeSound();
}

/** Call it inside the tap. In a mirror it takes the ride over, as a tap here cannot start another tab's sound. */
export function enableSound(): void {
  if (!currentRole()) return;
  repairSound(humOptions());
  void takeOver();
}

/** Saves the ride under way, or the one just ended, as a file for `replay`. False if there is none to save. */
export async function saveRideRecord(): Promise<boolean> {
  const record = await (currentRole()?.record() ?? endedRecord()).catch(() => null);
  if (record) downloadText('time-your-trip-ride.jsonl', `${record.trimEnd()}\n`, 'application/jsonl');
  return Boolean(record);
}
