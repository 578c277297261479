import type { RelayQuestion } from '../../../gtfs/live/addresses.ts';
import { alertsFor, inLanguage } from '../../../gtfs/live/alerts.ts';
import {
  type AlertsAnswer,
  ANSWER_VERSION,
  type CourseAnswer,
  type StopAnswer,
  type TripAnswer,
} from '../../../gtfs/live/answers.ts';
import { RunPrediction } from '../../../gtfs/live/run-prediction.ts';
import { RunFinder } from '../../../gtfs/live/runs.ts';
import { emptySnapshot, type Snapshot, type VehicleReport } from '../../../gtfs/live/snapshot.ts';
import { addedAt, callsAt } from '../../../gtfs/live/stop-calls.ts';
import { runAnswer, vehicleAnswer } from '../../../gtfs/live/trip-answer.ts';
import type { Timetable } from '../../../gtfs/query/types.ts';
import type { Instant } from '../../../gtfs/types.ts';
import { Document, shortHash } from './document.ts';

/** Room for every stop and trip of a large city, and a bound on what made-up addresses can cost. */
const MAX_KEPT_BYTES = 12e6;
const BYTES_PER_ENTRY = 500;

/** All that answers are made from. */
export interface Snapshots {
  timetable: Timetable;
  tripUpdates: Snapshot | null;
  vehicles: Snapshot | null;
  alerts: Snapshot | null;
}

const EVIDENCE = ['timetable', 'tripUpdates', 'vehicles', 'alerts'] as const;

/** Makes each answer once, for as long as its evidence stands. It keeps answers, and nothing of who asked. */
export class Answerer {
  private readonly forecast: RunPrediction;
  private readonly vehicles: RunFinder<VehicleReport> | null;
  private readonly kept = new Map<string, Document>();
  private keptBytes = 0;

  constructor(
    readonly evidence: Snapshots,
    readonly now: Instant,
    previous?: Answerer,
  ) {
    const { timetable, tripUpdates, vehicles, alerts } = evidence;
    const isSame = tripUpdates && EVIDENCE.every((kind) => previous?.evidence[kind] === evidence[kind]);
    const others = [vehicles, alerts].filter((snapshot) => snapshot !== null);
    this.forecast =
      (isSame && previous?.forecast) || new RunPrediction(tripUpdates ?? emptySnapshot(now), timetable, others);
    this.vehicles = vehicles && new RunFinder(vehicles.vehicles, timetable);
  }

  documentAt(path: string, question: RelayQuestion): Document {
    const known = this.kept.get(path);
    if (known) return known;
    const text = JSON.stringify(this.answer(question));
    const document = new Document(text);
    if (this.keptBytes > MAX_KEPT_BYTES) {
      this.kept.clear();
      this.keptBytes = 0;
    }
    this.kept.set(path, document);
    this.keptBytes += BYTES_PER_ENTRY + path.length + text.length;
    return document;
  }

  answer({ subject, language, wantsCourse }: RelayQuestion): StopAnswer | CourseAnswer | TripAnswer | AlertsAnswer {
    const { forecast, vehicles, evidence, now } = this;
    const alerts = alertsFor(evidence.alerts?.alerts ?? [], subject, evidence.timetable, now, forecast);
    const texts = alerts.map((alert) => [alert.header, alert.description, inLanguage(alert, 'en', now).before]);
    const head = {
      version: ANSWER_VERSION,
      agencyAheadMs: evidence.tripUpdates?.agencyAheadMs,
      ...(alerts.length > 0 && { alertsTag: shortHash(JSON.stringify(texts)) }),
    } as const;
    if (language || subject.kind === 'routes') {
      return { ...head, madeAt: null, alerts: alerts.map((alert) => inLanguage(alert, language ?? 'en', now)) };
    }
    // Without trip updates there may still be a closure or a detour to tell of.
    const madeAt = (hasNews: boolean): Instant | null => evidence.tripUpdates?.madeAt ?? (hasNews ? now : null);
    if (subject.kind === 'stops') {
      const [calls, added] = [callsAt(forecast, subject.id), addedAt(forecast, subject.id)];
      return { ...head, madeAt: madeAt(calls.length + added.length > 0), calls, ...(added.length > 0 && { added }) };
    }
    if (wantsCourse) return { ...head, madeAt: madeAt(false), course: forecast.addedCourse(subject.runs[0]) };
    const runs = subject.runs.map((trip) => runAnswer(forecast, trip));
    const vehicle = vehicles
      ? vehicleAnswer(vehicles, subject.runs, forecast, evidence.vehicles?.extraVehicles)
      : undefined;
    return { ...head, madeAt: madeAt(runs.some(Boolean)), runs, vehicle };
  }
}
