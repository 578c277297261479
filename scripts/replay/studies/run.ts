import { reportFailure } from '../../output/failure.ts';
import { Refusal } from '../../output/index.ts';
import { leaveOut } from './leave-out.ts';
import { noTrip } from './no-trip.ts';
import { phones } from './phones.ts';
import type { StudyContext } from './sets.ts';
import { stopAndGo } from './stop-and-go.ts';

/** The measurements in docs/alarm.md that the score does not make. */
const STUDIES = new Map<string, (context: StudyContext) => Promise<void> | void>([
  ['phones', phones],
  ['stop-and-go', stopAndGo],
  ['no-trip', noTrip],
  ['leave-out', leaveOut],
]);

async function run(name: string, ridesDir: string | null): Promise<void> {
  const study = STUDIES.get(name);
  if (!study) throw new Refusal(`Name a study: ${[...STUDIES.keys()].join(', ')}.`);
  const sharedDir = process.env.TYT_SHARED;
  if (!sharedDir) throw new Refusal('TYT_SHARED must name the real-data folder.');
  await study({ sharedDir, ridesDir });
}

await run(process.argv[2], process.argv[3] ?? null).catch(reportFailure);
