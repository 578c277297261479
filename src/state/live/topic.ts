import { MINUTE_MS } from '../../../gtfs/clock.ts';
import type { Subject } from '../../../gtfs/live/addresses.ts';
import type { AlertsAnswer, Answer } from '../../../gtfs/live/answers.ts';
import { ALERTS_FRESH_MS, FRESH_MS } from '../../../gtfs/live/freshness.ts';
import type { ServiceAlert } from '../../../gtfs/live/types.ts';
import { ask, deviceClock } from './ask.ts';
import type { Contact } from './status.ts';

/** Of a request and its response over HTTP/1.1, as Chromium and the relay send them. */
const HEADER_BYTES = 900;
/** 22 kB in 20 minutes, which leaves 8 of a ride's 30 kB for its alerts and for choosing the bus. */
const RIDE_BYTES_PER_MINUTE = 1100;
const STOP_WAIT_MS = 30_000;
const ROUTE_WAIT_MS = 5 * MINUTE_MS;
/** Even the longest answer is renewed before it goes stale. */
const LONGEST_WAIT_MS = 2 * MINUTE_MS;
const FIRST_RETRY_MS = 15_000;

/** A trip is asked about as often as its bytes allow: more often if it is short, or if nothing had changed. */
function waitAfterAnswerMs(kind: 'stops' | 'routes' | 'trips', bodyBytes: number): number {
  if (kind !== 'trips') return kind === 'stops' ? STOP_WAIT_MS : ROUTE_WAIT_MS;
  return Math.min(LONGEST_WAIT_MS, ((HEADER_BYTES + bodyBytes) / RIDE_BYTES_PER_MINUTE) * MINUTE_MS);
}

function waitAfterFailuresMs(failureCount: number): number {
  return Math.min(LONGEST_WAIT_MS, FIRST_RETRY_MS * 2 ** (failureCount - 1));
}

export interface Source {
  url: string;
  /** Of the alerts. */
  language: string;
}

export interface News {
  answer: Answer | null;
  isFresh: boolean;
  clockAheadMs: number;
  alerts: ServiceAlert[];
}

/** What the relay last said of one stop, trip or route, and when to ask again. */
export class Topic {
  private answer: Answer | null = null;
  private alerts: AlertsAnswer | null = null;
  private answeredAt = 0;
  private askedAt = 0;
  private waitMs = 0;
  private failureCount = 0;
  private isAsking = false;
  private isRetryWanted = false;

  constructor(
    readonly source: Source,
    readonly subject: Subject,
  ) {}

  get hasHeard(): boolean {
    return this.answer !== null;
  }

  news(): News {
    const clockAheadMs = deviceClock.aheadMs;
    const trueNow = Date.now() - clockAheadMs;
    const held = Date.now() - this.answeredAt <= ALERTS_FRESH_MS ? (this.alerts?.alerts ?? []) : [];
    return {
      answer: this.answer,
      isFresh: Math.abs(trueNow - (this.answer?.madeAt ?? 0)) <= FRESH_MS,
      clockAheadMs,
      alerts: held.filter((alert) => trueNow < (alert.before ?? Infinity)),
    };
  }

  contact(): Contact {
    if (this.news().isFresh) return 'live';
    if (this.failureCount > 0) return 'offline';
    return this.answer ? 'stale' : 'connecting';
  }

  /** Forgets the back-off, as when the network returns, and the one that a request now out may earn. */
  retrySoon(): void {
    this.isRetryWanted = true;
  }

  private isDue(): boolean {
    if (this.isRetryWanted && this.failureCount > 0) return true;
    // Either way, since the device's clock may be set back.
    return Math.abs(Date.now() - this.askedAt) >= this.waitMs;
  }

  /** Never rejects. `onNews` is called for the predictions, and again for the alerts, which they do not wait for. */
  async askIfDue(onNews: () => void): Promise<void> {
    if (this.isAsking || !this.isDue()) return;
    this.isAsking = true;
    this.isRetryWanted = false;
    this.askedAt = Date.now();
    const { subject, source } = this;
    try {
      const language = subject.kind === 'routes' ? source.language : undefined;
      const { answer, bodyBytes } = await ask(source.url, { subject, language });
      const isSame = JSON.stringify(answer) === JSON.stringify(this.answer);
      this.waitMs = waitAfterAnswerMs(subject.kind, isSame ? 0 : bodyBytes);
      this.answer = answer;
      this.answeredAt = Date.now();
      this.failureCount = 0;
      if (language) this.alerts = answer as AlertsAnswer;
    } catch {
      this.waitMs = waitAfterFailuresMs(++this.failureCount);
    }
    this.isAsking = false;
    if (!this.answer?.alertsTag) this.alerts = null;
    onNews();
    if (this.failureCount > 0) return this.isRetryWanted ? this.askIfDue(onNews) : undefined;
    if (this.answer?.alertsTag !== this.alerts?.alertsTag) await this.renewAlerts(onNews);
  }

  private async renewAlerts(onNews: () => void): Promise<void> {
    const question = { subject: this.subject, language: this.source.language };
    const reply = await ask(this.source.url, question).catch(() => null);
    if (!reply) return;
    this.alerts = reply.answer as AlertsAnswer;
    onNews();
  }
}
