import { effect, untracked } from '@preact/signals';
import { isHidden } from '../device/visibility.ts';
import type { RideView } from '../ride/types.ts';
import { rideServiceAlerts, rideChannel, rideView } from '../state/ride.ts';
import { keepRecord, showNoRide } from './ended.ts';
import { storedRecord } from './journal.ts';
import type { RideMessage } from '../shared/ride-protocol.ts';
import { leaveRole, type Role } from './role.ts';
import { showRide } from './runner.ts';
import { followFixes, keepScreenOn } from './senses.ts';

const HELLO_MS = 3_000;
/** An owner that lets this many hellos go by is frozen. */
const MAX_UNANSWERED = 3;

const post = (message: RideMessage): void => rideChannel().postMessage(message);

/** The course and plan keep their identity, so that the map is not redrawn with every view. */
function withKnownParts(view: RideView, known: RideView | null): RideView {
  if (!known) return view;
  return { ...view, plan: known.plan, run: view.run && known.run && { ...view.run, course: known.run.course } };
}

/** The record follows the news of the end, if there is one. */
function nextRecord(): Promise<string | null> {
  return new Promise((resolve) => {
    const onMessage = ({ data }: MessageEvent<RideMessage>): void => resolve(data.kind === 'record' ? data.text : null);
    rideChannel().addEventListener('message', onMessage, { once: true });
    setTimeout(resolve, HELLO_MS, null);
  });
}

/** Shows a ride that another tab owns. While visible it lends that tab its GPS, which a hidden page lacks. */
export function mirrorRide({ onOwnerSilent, onLeave }: { onOwnerSilent(): void; onLeave(): void }): Role {
  let revision = '';
  let unanswered = 0;

  function onMessage({ data }: MessageEvent<RideMessage>): void {
    if (data.kind === 'view') {
      unanswered = 0;
      const view = withKnownParts(data.view, data.revision === revision ? rideView.peek() : null);
      revision = data.revision;
      showRide(view, data.sound, { isDemo: false, isOwner: false });
      if (data.alerts.length + rideServiceAlerts.peek().length > 0) rideServiceAlerts.value = data.alerts;
    } else if (data.kind === 'ended') {
      leaveRole();
      void keepRecord(nextRecord(), data.wasGood);
      showNoRide({ wasGood: data.wasGood, isDemo: false });
    }
  }

  function hello(): void {
    if (unanswered++ === MAX_UNANSWERED) onOwnerSilent();
    else post({ kind: 'hello' });
  }

  function attend(): () => void {
    unanswered = 0;
    hello();
    const timer = setInterval(hello, HELLO_MS);
    const stopFixes = followFixes({ ask: false }, post);
    return () => {
      clearInterval(timer);
      stopFixes();
    };
  }

  rideChannel().addEventListener('message', onMessage);
  const stops = [effect(() => (isHidden.value ? undefined : untracked(attend))), keepScreenOn(), onLeave];

  return {
    kind: 'mirror',
    command: (command) => post({ kind: 'command', command }),
    record: storedRecord,
    leave() {
      rideChannel().removeEventListener('message', onMessage);
      for (const stop of stops) stop();
    },
  };
}
