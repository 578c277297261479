import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import bindings from 'gtfs-realtime-bindings';
import type { Course, Instant } from '../../gtfs/types.ts';
import { listenOnLoopback } from '../../scripts/harness/loopback.ts';

const { FeedMessage } = bindings.transit_realtime;

export const seconds = (instant: Instant) => Math.round(instant / 1000);

/** A GTFS-Realtime message from entities as the bindings spell them, with enums by name. */
export function feedMessage(madeAt: Instant | null, entities: object[], header: object = {}) {
  const message = FeedMessage.fromObject({
    header: { gtfsRealtimeVersion: '2.0', ...(madeAt !== null && { timestamp: seconds(madeAt) }), ...header },
    entity: entities.map((entity, index) => ({ id: String(index), ...entity })),
  });
  return FeedMessage.encode(message).finish();
}

/** As agencies send it: a time for each call that the bus has yet to leave. */
export function runningLate(course: Course, now: Instant, delayMsAt: (callIndex: number) => number) {
  const { tripId, date } = course.parts[0].trip;
  const stopTimeUpdate = course.calls.slice(0, course.parts[1]?.firstCallIndex).flatMap((call, index) => {
    const [arrival, departure] = [call.arrival, call.departure].map((time) => time + delayMsAt(index));
    const times = { arrival: { time: seconds(arrival) }, departure: { time: seconds(departure) } };
    return departure < now ? [] : [{ stopId: call.stop.id, stopSequence: call.sequence, ...times }];
  });
  return { tripUpdate: { trip: { tripId, startDate: date }, stopTimeUpdate } };
}

export function serviceAlert(header: string, informedEntity: object[], more: object = {}) {
  return { alert: { informedEntity, headerText: { translation: [{ text: header }] }, ...more } };
}

type Answer = (request: IncomingMessage, response: ServerResponse) => Uint8Array | undefined;

/** An agency's server on loopback. `answer` returns a message, or nothing if it deals with the response itself. */
export async function mockUpstream(answer: Answer) {
  const server = createServer((request, response) => {
    upstream.requests.push(request.url ?? '');
    const bytes = upstream.answer(request, response);
    if (bytes) response.end(bytes);
  });
  const upstream = { answer, requests: [] as string[], ...(await listenOnLoopback(server)) };
  return upstream;
}
