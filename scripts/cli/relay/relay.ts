import { Hono } from 'hono';
import { MINUTE_MS } from '../../../gtfs/clock.ts';
import { type RelayQuestion, questionAt } from '../../../gtfs/live/addresses.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import { chooseEncoding } from '../server/compress.ts';
import { Answerer, type Snapshots } from './answerer.ts';
import type { Document } from './document.ts';
import { type FeedsOptions, openFeeds } from './feeds.ts';
import { MergedFeed } from './merged-feed.ts';
import { MismatchWatch } from './mismatch.ts';

/** Short, as a phone cannot always tell time spent in a cache from a clock that is off. */
const CACHE_CONTROL = 'public, max-age=10';
/** Below this, the header that names an encoding costs more than the encoding saves. */
const MIN_COMPRESSED_BYTES = 160;

export interface RelayOptions extends FeedsOptions {
  timetable: () => Timetable;
  /** Lets pages of other origins read the answers. */
  isCrossOrigin?: boolean;
}

/** Answers for one stop, trip or route from the agency's whole feeds. It may be mounted under any path. */
export function createRelay(options: RelayOptions): Hono {
  const { now = Date.now, log = () => {} } = options;
  const upstreams = openFeeds(options);
  const tripUpdates = new MergedFeed(upstreams.tripUpdates);
  const vehicles = new MergedFeed(upstreams.vehicles);
  const alerts = new MergedFeed(upstreams.alerts);
  const tripFeeds = new Set([...upstreams.tripUpdates, ...upstreams.vehicles]);
  const mismatchWatches = [...tripFeeds].map((upstream) => new MismatchWatch(upstream, log));
  const cors = options.isCrossOrigin && {
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': 'Date,Age',
  };
  let answerer: Answerer | undefined;

  function renew({ subject, language }: RelayQuestion): Promise<unknown> | undefined {
    const time = now();
    const waits = language
      ? [alerts.renew(true, time)]
      : [
          tripUpdates.renew(true, time),
          subject.kind === 'trips' ? vehicles.renew(false, time) : undefined,
          alerts.renew(false, time),
        ];
    const pending = waits.flat().filter((wait) => wait !== undefined);
    return pending.length > 0 ? Promise.all(pending) : undefined;
  }

  function currentAnswerer(): Answerer {
    const time = now();
    const evidence: Snapshots = {
      timetable: options.timetable(),
      tripUpdates: tripUpdates.latest(time),
      vehicles: vehicles.latest(time),
      alerts: alerts.heardLately(time),
    };
    const held = answerer;
    const isSame =
      held && (Object.keys(evidence) as (keyof Snapshots)[]).every((key) => evidence[key] === held.evidence[key]);
    // Alerts come into force and lapse by the clock.
    if (isSame && (!evidence.alerts || Math.abs(time - held.now) < MINUTE_MS)) return held;
    for (const watch of mismatchWatches) watch.check(evidence.timetable);
    return (answerer = new Answerer(evidence, time, held));
  }

  function send(document: Document, accepted?: string, heldEtags?: string): Response {
    const { bytes, etag } = document;
    const headers: Record<string, string> = {
      Date: new Date(now()).toUTCString(),
      'Cache-Control': CACHE_CONTROL,
      ETag: etag,
      Vary: 'Accept-Encoding',
      ...cors,
    };
    if (heldEtags?.includes(etag.slice(2))) return new Response(null, { status: 304, headers });
    const encoding = bytes.length >= MIN_COMPRESSED_BYTES ? chooseEncoding(accepted) : null;
    const body = encoding ? document.bytesIn(encoding) : bytes;
    headers['Content-Type'] = 'application/json';
    headers['Content-Length'] = String(body.length);
    if (encoding) headers['Content-Encoding'] = encoding;
    return new Response(body as Uint8Array<ArrayBuffer>, { headers });
  }

  const refuse = (status: number, text: string): Response =>
    new Response(`${text}\n`, {
      status,
      headers: { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store', ...cors },
    });

  return new Hono()
    .get('/*', async ({ req }) => {
      const question = questionAt(req.path);
      if (!question)
        return refuse(404, 'This is a Time Your Trip relay. It answers at stops/STOP_ID.json, for example.');
      await renew(question);
      const document = currentAnswerer().documentAt(req.path, question);
      return send(document, req.header('accept-encoding'), req.header('if-none-match'));
    })
    .onError((error) => {
      log(`The relay could not make an answer: ${error.message}`);
      return refuse(500, 'The relay could not make this answer.');
    });
}
