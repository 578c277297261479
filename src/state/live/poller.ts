import { addressOf, type Subject } from '../../../gtfs/live/addresses.ts';
import { type Contact, contact } from './status.ts';
import { type News, type Source, Topic } from './topic.ts';

export type { Source };

/** One beat both asks what is due and lets old data lapse, so neither waits on the other or on the network. */
const BEAT_MS = 5000;
const WORST_FIRST: Contact[] = ['offline', 'stale', 'live'];

interface Listener {
  topic: Topic;
  key: string;
  whileHidden: boolean;
  onNews(news: News): void;
}

const listeners = new Set<Listener>();
let timer: ReturnType<typeof setInterval> | undefined;

function tell(): void {
  const awake = [...listeners].filter(isAwake);
  const contacts = awake.flatMap(({ topic }) => (topic.subject.kind === 'routes' ? [] : [topic.contact()]));
  contact.value = WORST_FIRST.find((state) => contacts.includes(state)) ?? 'connecting';
  for (const listener of awake) {
    // Before its first reply a listener is left with what it has, such as a ride's stored prediction.
    if (listeners.has(listener) && listener.topic.hasHeard) listener.onNews(listener.topic.news());
  }
}

function isAwake(listener: Listener): boolean {
  return listener.whileHidden || !document.hidden;
}

function beat(): void {
  for (const listener of listeners) if (isAwake(listener)) void listener.topic.askIfDue(tell);
  tell();
}

function retryNow(): void {
  for (const { topic } of listeners) topic.retrySoon();
  beat();
}

document.addEventListener('visibilitychange', retryNow);
addEventListener('online', retryNow);

/** Those who listen to the same subject share its requests. */
export function listen(source: Source, subject: Subject, whileHidden: boolean, onNews: Listener['onNews']): () => void {
  const key = source.url + addressOf({ subject, language: source.language });
  const topic = [...listeners].find((other) => other.key === key)?.topic ?? new Topic(source, subject);
  const listener = { topic, key, whileHidden, onNews };
  listeners.add(listener);
  timer ??= setInterval(beat, BEAT_MS);
  beat();
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    clearInterval(timer);
    timer = undefined;
  };
}
