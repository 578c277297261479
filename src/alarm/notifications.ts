import type { NotificationContent } from '../device/notification.ts';
import type { AlertKind, RideEffect, RideView } from '../ride/types.ts';
import { joinDetails } from '../words/format.ts';
import { words } from '../words/index.ts';
import { attempt } from '../shared/attempt.ts';
import {
  AWAKE_ACTION,
  NOTIFICATION_TAGS,
  ON_BOARD_ACTION,
  STOP_ACTION,
  type RideNotificationData,
} from '../shared/ride-protocol.ts';
import { changeText, changeWarning } from './change-text.ts';
import type { Phone } from './phone.ts';
import { rideTime } from './ride-time.ts';

type Text = Pick<NotificationContent, 'title' | 'body'>;

const PICTURES = { icon: 'icon-192.png', badge: 'badge-96.png' };

function arrivalText({ arrival, plan, destination }: RideView): string {
  const { arriving, noEstimate } = words.peek().alerts;
  return arrival === null ? noEstimate : arriving(rideTime(plan, arrival, destination));
}

function progressText({ isHidden }: Phone, view: RideView, silentAlert: AlertKind | null): Text {
  const { towards, title, wakes, justLeft, getOffAt } = words.peek().alerts;
  // On the wrong branch, times on the rider's own line mean nothing.
  if (view.wayOut) return { title: title['wrong-way'], body: `${getOffAt(view.wayOut.name)}.` };
  const wakeAt = isHidden.peek() ? view.blindWakeAt : view.wakeAt;
  const wakeText = !view.hasWoken && wakeAt !== null && wakes(rideTime(view.plan, wakeAt, view.destination));
  const boardingStop =
    view.question === 'boarded' && isHidden.peek() && view.run?.course.calls[view.run.fromIndex].stop;
  const details = joinDetails(silentAlert && title[silentAlert], arrivalText(view), wakeText, changeWarning(view));
  return {
    title: towards(view.destination.name),
    body: boardingStop ? `${justLeft(boardingStop.name)} ${details}` : details,
  };
}

/** What follows an alarm's title: the rider's stop or, on the wrong branch, where to get off. */
export function alarmSubject({ ringing, wayOut, destination }: RideView): string {
  return ringing && wayOut ? words.peek().alerts.getOffAt(wayOut.name) : destination.name;
}

export const isOnTrack = (alert: AlertKind): boolean => alert === 'wake' || alert === 'next';

/** An alarm that is still ringing at the stop must not say that the stop is ahead. */
export function alarmTitle({ phase }: RideView, alert: AlertKind): string {
  const { title, atStop } = words.peek().alerts;
  return phase === 'arrived' && isOnTrack(alert) ? atStop : title[alert];
}

function alarmText(view: RideView): Text | null {
  if (!view.ringing) return null;
  const lines = [alarmSubject(view), isOnTrack(view.ringing) && changeText(view)];
  return { title: alarmTitle(view, view.ringing), body: lines.filter(Boolean).join('\n') };
}

function warningText({ isHidden, soundState }: Phone, view: RideView): Text | null {
  const { warning } = words.peek().alerts;
  const sound = soundState.peek();
  if (sound === 'paused' || sound === 'stalled') return warning.paused;
  if (!isHidden.peek()) return null;
  if (sound !== 'ok') return warning['needs-tap'];
  return !view.hasWoken && !view.ringing && view.blindWakeAt === null ? warning.blind : null;
}

/** The first is the one that a sleepy thumb takes, so on a ringing alarm it must not end the ride. */
function actionsOf(
  kind: keyof typeof NOTIFICATION_TAGS,
  view: RideView,
  isDemo: boolean,
): NotificationContent['actions'] {
  const { awake, onBoard, stopAlarm } = words.peek().alerts;
  const stop = { action: STOP_ACTION, title: stopAlarm };
  // The demo hears no answer but "Stop alarm" from outside its page.
  if (view.ringing && !isDemo) return [{ action: AWAKE_ACTION, title: awake }, stop];
  // Here it would land under the thumb that has just tapped "I'm awake".
  if (kind === 'progress' && view.hasWoken && view.stopEnds === 'ride' && !isDemo) return [];
  // Last, so that "Stop alarm" never moves under a thumb that was aiming for it.
  return kind === 'progress' && view.question === 'boarded'
    ? [stop, { action: ON_BOARD_ACTION, title: onBoard }]
    : [stop];
}

/** An app that is swiped away gets no chance to warn, and leaves this notification behind. */
function withKeepOpen({ title, body }: Text): Text {
  return { title, body: `${body}\n${words.peek().alerts.keepOpen}` };
}

export interface Notifications {
  /** Brings the notifications and the lock screen's card up to date, touching only what has changed. */
  show(view: RideView, effects: RideEffect[]): void;
  clear(): void;
}

export function createNotifications(phone: Phone, { isDemo }: { isDemo: boolean }): Notifications {
  const { isHidden, notificationAccess, setNotification, showMediaCard } = phone;
  const shown = new Map<string, string>();
  let silent: { alert: AlertKind; legIndex: number } | null = null;

  function ifChanged(place: string, content: unknown, change: () => void): void {
    const key = JSON.stringify(content);
    if (shown.get(place) === key) return;
    shown.set(place, key);
    attempt(change);
  }

  function notify(kind: keyof typeof NOTIFICATION_TAGS, text: Text | null, view: RideView): void {
    const data: RideNotificationData = { isDemo, isLastLeg: view.stopEnds === 'ride' };
    const actions = actionsOf(kind, view, isDemo);
    const notice = text && { ...text, ...PICTURES, isQuiet: kind === 'progress', actions, data };
    ifChanged(kind, [notice, notificationAccess.peek()], () => setNotification(NOTIFICATION_TAGS[kind], notice));
  }

  return {
    show(view, effects) {
      for (const effect of effects) if (effect.kind === 'alert') silent = effect.isSilent ? effect : null;
      const alarm = alarmText(view);
      notify('alarm', alarm, view);
      notify('warning', warningText(phone, view), view);
      const progress = progressText(phone, view, silent?.legIndex === view.legIndex ? silent.alert : null);
      notify('progress', isHidden.peek() && !alarm ? withKeepOpen(progress) : null, view);
      ifChanged('card', alarm ?? progress, () => showMediaCard({ ...(alarm ?? progress), icon: PICTURES.icon }));
    },
    clear() {
      for (const tag of Object.values(NOTIFICATION_TAGS)) attempt(() => setNotification(tag, null));
      attempt(() => showMediaCard(null));
    },
  };
}

/** A closing page has no time to show a notification, so it leaves that to the service worker. */
export function warnIfLeftClosed(phone: Phone): void {
  const { title, body } = words.peek().alerts.warning.closed;
  phone.tellServiceWorker({ kind: 'leaving-ride', title, options: { body, ...PICTURES } });
}
