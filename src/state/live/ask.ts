import { MINUTE_MS } from '../../../gtfs/clock.ts';
import { addressOf, type RelayQuestion } from '../../../gtfs/live/addresses.ts';
import { type Answer, ANSWER_VERSION } from '../../../gtfs/live/answers.ts';
import type { Instant } from '../../../gtfs/types.ts';

/** Longer than the relay waits for the agency. */
const TIMEOUT_MS = 15_000;
/** Less than this may be only the time that an answer spent in caches and on the way. */
const NOISE_MS = 30_000;
/** Further off, the device is looking at other trips altogether, and it is as likely the relay that is wrong. */
const MOST_MS = 90 * MINUTE_MS;
const SAMPLE_COUNT = 10;

/** Learns from the relay's answers how far the device's clock is ahead of the true time. */
class DeviceClock {
  private samplesMs: number[] = [];

  /** Delays on the way only add to a sample, so the least is the truest. It is also the one that wakes earliest. */
  get aheadMs(): number {
    const leastMs = Math.min(...this.samplesMs);
    return Math.abs(leastMs) > NOISE_MS && Math.abs(leastMs) <= MOST_MS ? Math.round(leastMs / 1000) * 1000 : 0;
  }

  compare(headers: Headers, madeAt: Instant | null, now: Instant): void {
    const sentAt = Date.parse(headers.get('date') ?? '') + (Number(headers.get('age')) || 0) * 1000;
    if (Number.isNaN(sentAt)) return;
    // Data from the future means that the relay is slow or the agency fast, so any time between the two may be true.
    const nearestTrueTime = Math.max(sentAt, Math.min(now, madeAt ?? sentAt));
    this.samplesMs = [...this.samplesMs, now - nearestTrueTime].slice(-SAMPLE_COUNT);
  }
}

export const deviceClock = new DeviceClock();

export interface Reply {
  answer: Answer;
  /** As sent, compressed. */
  bodyBytes: number;
}

function isAnswerTo({ subject, language, wantsCourse }: RelayQuestion, answer: Record<string, unknown>): boolean {
  if (wantsCourse) return true;
  if (language) return Array.isArray(answer.alerts);
  return Array.isArray(subject.kind === 'trips' ? answer.runs : answer.calls);
}

/** Rejects with anything but an answer that this version can read, a captive portal's page included. */
export async function ask(relayUrl: string, question: RelayQuestion): Promise<Reply> {
  const response = await fetch(relayUrl + addressOf(question), {
    // The browser sends the ETag that it holds, and a 304 brings a new Date.
    cache: 'no-cache',
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok) throw new Error(`The relay answered ${response.status}.`);
  const text = await response.text();
  const answer = JSON.parse(text) as Answer & Record<string, unknown>;
  if (answer.version !== ANSWER_VERSION || !isAnswerTo(question, answer)) {
    throw new Error('The relay answered in a form that this version cannot read.');
  }
  deviceClock.compare(response.headers, answer.madeAt && answer.madeAt + (answer.agencyAheadMs ?? 0), Date.now());
  return { answer, bodyBytes: Number(response.headers.get('content-length')) || text.length / 2 };
}
