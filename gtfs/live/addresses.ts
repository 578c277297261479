import type { RouteId, StopId, TripRef } from '../types.ts';

export const MAX_RUNS_PER_QUESTION = 4;

/** What a phone may ask the relay about. */
export type Subject =
  { kind: 'stops'; id: StopId } | { kind: 'routes'; id: RouteId } | { kind: 'trips'; runs: TripRef[] };

/** With a language, it asks for the subject's alerts; without, for its predictions. */
export interface RelayQuestion {
  subject: Subject;
  language?: string;
  /** Of one run that the timetable lacks: asks for its course instead. */
  wantsCourse?: true;
}

/** Relative to the relay's folder. There is no query string, as some caches ignore those. */
export function addressOf({ subject, language, wantsCourse }: RelayQuestion): string {
  const name = subject.kind === 'trips' ? subject.runs.map(runSegment).join('/') : escapeId(subject.id);
  return `${language ? `alerts/${language}/` : ''}${wantsCourse ? 'courses' : subject.kind}/${name}.json`;
}

const ADDRESS = /(?:^|\/)(?:alerts\/([a-z]{2,3})\/)?(stops|routes|trips|courses)\/([\w.~/-]{1,1500})\.json$/;
const RUN = /^(\d{8})(?:-(\d{1,6}))?_(.+)$/;

/** Null where the path is none that `addressOf` makes. */
export function questionAt(path: string): RelayQuestion | null {
  const [, language, kind, name] = ADDRESS.exec(path) ?? [];
  try {
    if (kind === 'courses') {
      const isKnown = language === undefined && !name.includes('/');
      return isKnown ? { subject: { kind: 'trips', runs: [parseRun(name)] }, wantsCourse: true } : null;
    }
    if (kind === 'trips') {
      const runs = name.split('/').map(parseRun);
      return runs.length <= MAX_RUNS_PER_QUESTION ? { subject: { kind, runs }, language } : null;
    }
    const isKnown = kind === 'stops' || (kind === 'routes' && language !== undefined);
    return isKnown && !name.includes('/') ? { subject: { kind, id: unescapeId(name) }, language } : null;
  } catch {
    return null;
  }
}

function runSegment({ tripId, date, startS }: TripRef): string {
  return `${date}${startS === undefined ? '' : `-${startS}`}_${escapeId(tripId)}`;
}

function parseRun(segment: string): TripRef {
  const match = RUN.exec(segment);
  if (!match) throw new URIError('Not a run');
  return { tripId: unescapeId(match[3]), date: match[1], ...(match[2] && { startS: Number(match[2]) }) };
}

/** Percent-encoding with `~` for `%`: proxies decode the real thing, and an id may hold a slash. */
function escapeId(id: string): string {
  return encodeURIComponent(id)
    .replace(/[~!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%', '~');
}

function unescapeId(text: string): string {
  return decodeURIComponent(text.replaceAll('~', '%'));
}
