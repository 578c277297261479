// Fails if the app has outgrown its limits, as a browser really fetches it: `npm run check:size`.
import { FIRST_SCREEN_LIMIT_BYTES, FIRST_VISIT_LIMIT_BYTES, measureSizes } from '../bench/page-size.ts';
import { totalBytes, type Download } from '../bench/page/meter.ts';
import { feedFor } from '../bench/page/setup.ts';
import { printLine, printTable } from '../cli/output/index.ts';

/** Without the real feed, the app must still leave room for the largest timetable allowed. */
const TIMETABLE_LIMIT_BYTES = 1_200_000;
/** Far less than the map or SQLite, so that neither is fetched again with every release. */
const UPDATE_LIMIT_BYTES = 150_000;

function check(name: string, sent: Download[], limitBytes: number): void {
  const isOver = totalBytes(sent) > limitBytes;
  printLine(
    `${isOver ? 'OVER' : 'ok'}  ${name}: ${totalBytes(sent)} of ${limitBytes} bytes, in ${sent.length} requests`,
  );
  if (isOver) process.exitCode = 1;
  if (isOver || process.argv.includes('--files')) {
    const largestFirst = sent.toSorted((a, b) => b.bodyBytes - a.bodyBytes);
    printTable(
      ['bytes', 'file'],
      largestFirst.map(({ bodyBytes, path }) => [bodyBytes, path]),
    );
  }
}

const sharedDir = process.env.TYT_SHARED || null;
const { firstScreen, firstVisit, update } = await measureSizes(feedFor({ sharedDir }));
check('first screen', firstScreen, FIRST_SCREEN_LIMIT_BYTES);
if (sharedDir) check('first visit', firstVisit, FIRST_VISIT_LIMIT_BYTES);
else {
  const app = firstVisit.filter(({ path }) => !path.startsWith('/data/'));
  check('first visit, less the timetable', app, FIRST_VISIT_LIMIT_BYTES - TIMETABLE_LIMIT_BYTES);
}
check('new version', update, UPDATE_LIMIT_BYTES);
