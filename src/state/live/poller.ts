import { addressOf, MAX_RUNS_PER_QUESTION, type Subject } from '../../../gtfs/live/addresses.ts';
import type { StopAnswer, TripAnswer } from '../../../gtfs/live/answers.ts';
import { liveCourse } from '../../../gtfs/live/course.ts';
import type { LiveCourse, ServiceAlert, StopLive } from '../../../gtfs/live/types.ts';
import type { Course, RouteId, StopId } from '../../../gtfs/types.ts';
import { isHidden } from '../../device/visibility.ts';
import { type Contact, contacts } from './status.ts';
import { type News, type Source, Topic } from './topic.ts';

/** One beat both asks what is due and lets old data lapse, so neither waits on the other or on the network. */
const BEAT_MS = 5000;
const WORST_FIRST: Contact[] = ['offline', 'stale', 'live'];

/** What to ask the relay, and what to make of its news. */
export interface Interest<Value> {
  subject: Subject;
  whileHidden?: boolean;
  read: (news: News) => Value;
}

export function inStop(id: StopId): Interest<StopLive | null> {
  return {
    subject: { kind: 'stops', id },
    read({ answer, isFresh, clockAheadMs, alerts }) {
      if (isFresh && answer?.madeAt) {
        const { calls, added } = answer as StopAnswer;
        return { madeAt: answer.madeAt + clockAheadMs, clockAheadMs, calls, added, alerts };
      }
      return alerts.length > 0 ? { madeAt: null, clockAheadMs, calls: [], alerts } : null;
    },
  };
}

export function inRoute(id: RouteId): Interest<ServiceAlert[]> {
  return { subject: { kind: 'routes', id }, read: ({ alerts }) => alerts };
}

export function inCourse(
  course: Course,
  fromIndex?: number,
  toIndex?: number,
): Interest<[LiveCourse | null, ServiceAlert[]]> {
  const parts = course.parts.filter((part) => part.firstCallIndex <= (toIndex ?? Infinity));
  return {
    subject: { kind: 'trips', runs: parts.slice(0, MAX_RUNS_PER_QUESTION).map((part) => part.trip) },
    whileHidden: toIndex !== undefined,
    read: ({ answer, clockAheadMs, alerts }) => [
      answer && liveCourse(course, answer as TripAnswer, Date.now(), clockAheadMs, fromIndex),
      alerts,
    ],
  };
}

interface Listener {
  topic: Topic;
  key: string;
  whileHidden: boolean;
  onNews(news: News): void;
}

const listeners = new Set<Listener>();
let stopBeating: (() => void) | undefined;

/** Those who listen to the same subject share its requests. Each hears only what differs from the last it heard. */
export function listen<Value>(
  source: Source,
  { subject, whileHidden = false, read }: Interest<Value>,
  onChange: (value: Value) => void,
): () => void {
  let lastHeard: string | undefined;
  function onNews(news: News): void {
    const value = read(news);
    const text = JSON.stringify(value);
    if (text === lastHeard) return;
    lastHeard = text;
    onChange(value);
  }
  const key = source.url + addressOf({ subject, language: source.language });
  const topic = [...listeners].find((other) => other.key === key)?.topic ?? new Topic(source, subject);
  const listener = { topic, key, whileHidden, onNews };
  stopBeating ??= startBeating();
  listeners.add(listener);
  beat();
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    stopBeating?.();
    stopBeating = undefined;
  };
}

function startBeating(): () => void {
  const timer = setInterval(beat, BEAT_MS);
  const unsubscribe = isHidden.subscribe(retryNow);
  addEventListener('online', retryNow);
  return () => {
    clearInterval(timer);
    unsubscribe();
    removeEventListener('online', retryNow);
  };
}

function retryNow(): void {
  for (const { topic } of listeners) topic.retrySoon();
  beat();
}

function beat(): void {
  for (const listener of listeners) if (isAwake(listener)) void listener.topic.askIfDue(tell);
  tell();
}

function tell(): void {
  const awake = [...listeners].filter(isAwake);
  const worst = worstContacts(awake.map(({ topic }) => topic).filter(({ subject }) => subject.kind !== 'routes'));
  if (JSON.stringify(worst) !== JSON.stringify(contacts.peek())) contacts.value = worst;
  for (const listener of awake) {
    // Before its first reply a listener is left with what it has, such as a ride's stored prediction.
    if (listeners.has(listener) && listener.topic.hasHeard) listener.onNews(listener.topic.news());
  }
}

function worstContacts(topics: Topic[]): Record<string, Contact | undefined> {
  const worstAt = (url: string): Contact | undefined =>
    WORST_FIRST.find((state) => topics.some((topic) => topic.source.url === url && topic.contact() === state));
  return Object.fromEntries(topics.map(({ source: { url } }) => [url, worstAt(url)]));
}

function isAwake(listener: Listener): boolean {
  return listener.whileHidden || !document.hidden;
}
