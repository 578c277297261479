import { distancesAlongM } from '../../gtfs/geometry.ts';
import { closeSound } from '../device/sound.ts';
import { startRide } from '../ride/index.ts';
import type { RideEvent, TripPlan } from '../ride/types.ts';
import { rideChannel } from '../state/ride.ts';
import { demoFix } from './demo-plan.ts';
import { showNoRide } from './ended.ts';
import { requestRideLock } from './lock.ts';
import type { RideMessage } from '../shared/ride-protocol.ts';
import { leaveRole, type Role } from './role.ts';
import { createRunner } from './runner.ts';
import { keepScreenOn } from './senses.ts';
import { giveWay } from './tabs.ts';
import { stopTest } from './test-alarm.ts';

const LEAD_S = 120;
const WAIT_AT_STOP_MS = 20_000;
/** How long the ride takes to play, from the tap to the alarm. */
const PLAY_MS = 24_000;
const LEAST_SPEED = 5;
const FRAME_MS = 250;

/** Plays a ride fast through the real tracker and alarm. It is never stored, and asks for no permission. */
export function playDemo(leg: TripPlan): Role {
  const { calls, line } = leg.course;
  const lineAlongM = distancesAlongM(line);
  const startedAt = calls[leg.fromIndex].departure - WAIT_AT_STOP_MS;
  const speed = Math.max(LEAST_SPEED, (calls[leg.toIndex].arrival - LEAD_S * 1000 - startedAt) / PLAY_MS);
  let [now, dueAt, frameAt] = [startedAt, startedAt, performance.now()];

  // Held so that no update is applied meanwhile.
  const lock = requestRideLock('if-free');
  lock.onStolen = giveWay;
  const ride = startRide({ legs: [leg], lead: { kind: 'time', seconds: LEAD_S } }, now);
  const runner = createRunner({ ride, journal: null, now: () => now, onView: () => undefined, onEnd: end });

  function end(): void {
    const wasGood = runner.view().hasWoken;
    stopTest();
    leaveRole();
    closeSound();
    showNoRide({ wasGood, isDemo: true });
  }

  function playFrame(): void {
    const elapsedMs = performance.now() - frameAt;
    frameAt += elapsedMs;
    // The alarm rings in real time, so that there is time to try its buttons.
    const { ringing, phase } = runner.view();
    dueAt += elapsedMs * (ringing || phase === 'arrived' ? 1 : speed);
    const events: RideEvent[] = [];
    while (now + 1000 <= dueAt) {
      now += 1000;
      events.push({ kind: 'fix', fix: demoFix(leg, lineAlongM, now) }, { kind: 'tick', now });
    }
    if (events.length > 0) runner.send(...events);
  }

  /** "Stop alarm" on a notification comes this way. */
  function onMessage({ data }: MessageEvent<RideMessage>): void {
    if (data.kind === 'command' && data.command.kind === 'stop-alarm') end();
  }

  rideChannel().addEventListener('message', onMessage);
  const timer = setInterval(playFrame, FRAME_MS);
  const releaseScreen = keepScreenOn();
  return {
    kind: 'demo',
    command: (command) => (command.kind === 'end' ? end() : runner.send({ ...command, now })),
    record: () => Promise.resolve(null),
    leave() {
      clearInterval(timer);
      rideChannel().removeEventListener('message', onMessage);
      runner.stop();
      releaseScreen();
      lock.release();
    },
  };
}
