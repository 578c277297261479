import { addressOf, type RelayQuestion } from '../../../gtfs/live/addresses.ts';
import { type Answer, ANSWER_VERSION } from '../../../gtfs/live/answers.ts';
import { DeviceClock } from './device-clock.ts';

/** Longer than the relay waits for the agency. */
const TIMEOUT_MS = 15_000;

export const deviceClock = new DeviceClock();

export interface Reply {
  answer: Answer;
  /** As sent, compressed. */
  bodyBytes: number;
}

function listNameOf({ subject, language }: RelayQuestion): string {
  if (language) return 'alerts';
  return subject.kind === 'trips' ? 'runs' : 'calls';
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
  if (answer.version !== ANSWER_VERSION || !Array.isArray(answer[listNameOf(question)])) {
    throw new Error('The relay answered in a form that this version cannot read.');
  }
  deviceClock.compare(response.headers, answer.madeAt, Date.now());
  return { answer, bodyBytes: Number(response.headers.get('content-length')) || text.length / 2 };
}
