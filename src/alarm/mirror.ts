import { effect, untracked } from '@preact/signals';
import type { RideView } from '../ride/types.ts';
import type { RideCommand, RideCopy, RideMessage } from '../shared/ride-protocol.ts';
import { showNoRide } from './ended.ts';
import { storedRecord } from './journal.ts';
import type { Cancel, Phone } from './phone.ts';
import { showRide } from './runner.ts';
import { followFixes, keepScreenOn } from './senses.ts';
import type { Tab } from './tab.ts';
import type { Snapshot } from './undo.ts';

const HELLO_MS = 3_000;
/** An owner that lets this many hellos go by is frozen. */
const MAX_UNANSWERED = 3;

/** The course and plan keep their identity, so that the map is not redrawn with every view. */
function withKnownParts(view: RideView, known: RideView | null): RideView {
  if (!known) return view;
  return { ...view, plan: known.plan, run: view.run && known.run && { ...view.run, course: known.run.course } };
}

/** The record follows the news of the end, if there is one. */
function nextRecord(phone: Phone): Promise<string | null> {
  return new Promise((resolve) => {
    const stopListening = phone.onMessage((message) => {
      stopListening();
      resolve(message.kind === 'record' ? message.text : null);
    });
    phone.after(HELLO_MS, () => resolve(null));
  });
}

interface Mirrored {
  /** What to go on from if storage fails, until the owner sends its own. */
  copy: RideCopy | null;
  onOwnerSilent: () => void;
}

/** Shows a ride that another tab owns. While visible it lends that tab its GPS, which a hidden page lacks. */
export function mirrorRide(tab: Tab, { copy, onOwnerSilent }: Mirrored): void {
  const { phone } = tab;
  const { signals, post } = phone;
  const { rideView, rideServiceAlerts } = signals;
  let revision = '';
  let unanswered = 0;

  tab.takeRole({
    kind: 'mirror',
    command,
    copy: () => copy,
    snapshot,
    record: () => storedRecord(phone.store),
  });
  tab.onLeave(
    phone.onMessage(onMessage),
    effect(() => (phone.isHidden.value ? undefined : untracked(attend))),
    keepScreenOn(phone),
  );

  // A hidden mirror needs a copy too.
  if (phone.isHidden.peek()) post({ kind: 'hello' });

  function snapshot(): Snapshot | null {
    return copy && { ...copy, log: Promise.resolve(null) };
  }

  function command(given: RideCommand): void {
    const before = given.kind === 'end' || given.kind === 'stop-alarm' ? snapshot() : null;
    const endsLeg = given.kind === 'stop-alarm' && rideView.peek()?.stopEnds === 'leg';
    post({ kind: 'command', command: given });
    if (before) tab.offerUndo(endsLeg ? 'leg-ended' : 'ride-ended', before);
  }

  function onMessage(message: RideMessage): void {
    if (message.kind === 'view') {
      unanswered = 0;
      copy = message.copy ?? null;
      signals.isRideSaved.value = message.isSaved ?? true;
      const view = withKnownParts(message.view, message.revision === revision ? rideView.peek() : null);
      revision = message.revision;
      showRide(signals, view, message.sound, { isDemo: false, isOwner: false });
      if (message.alerts.length + rideServiceAlerts.peek().length > 0) rideServiceAlerts.value = message.alerts;
    } else if (message.kind === 'ended') {
      const { wasGood: wasWoken } = message;
      tab.leaveRole();
      void tab.ended.keepRecord(nextRecord(phone), wasWoken);
      showNoRide(signals, { wasWoken, isDemo: false });
    }
  }

  function hello(): void {
    if (unanswered++ === MAX_UNANSWERED) onOwnerSilent();
    else post({ kind: 'hello' });
  }

  function attend(): Cancel {
    unanswered = 0;
    hello();
    const cancels = [phone.every(HELLO_MS, hello), followFixes(phone, { ask: false }, post)];
    return () => cancels.forEach((cancel) => cancel());
  }
}
