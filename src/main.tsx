import { render } from 'preact';
import { startVisibility } from './device/visibility.ts';
import { NearbyLines } from './screens/home/home-stops.tsx';
import { App } from './screens/shell/app.tsx';
import { holdInstallPrompt } from './state/install.ts';
import { startLocationAccess } from './state/position.ts';
import { resumeStoredRide } from './actions/resume.ts';
import { startRouter } from './state/router.ts';
import { startSavedLists } from './state/saved/list.ts';
import { followOtherTabsSettings } from './settings.ts';
import { isFirstVisit, startTimetable, startUpdates } from './state/startup.ts';
import { startTheme } from './state/theme.ts';
import { startNoticingInput } from './state/updates/app.ts';
import './ui/styles/index.css';
import { startWords } from './words/first.ts';

// The worker takes longest, so it starts first: unless it has yet to be downloaded, and would hold up the first paint.
const waitsForPaint = isFirstVisit && !document.hidden;
if (!waitsForPaint) startTimetable();
startVisibility();
startNoticingInput();
startLocationAccess();
startTheme();
startRouter();
startSavedLists();
followOtherTabsSettings();
holdInstallPrompt();
const rideIsResumed = resumeStoredRide();

// A worker cannot begin to load while the page is busy, so the first render waits for a task of its own.
const nextTask = new Promise((resolve) => setTimeout(resolve));

void Promise.all([startWords(), nextTask]).then(() => {
  render(<App rideIsResumed={rideIsResumed} />, document.getElementById('app') ?? document.body);
  if (waitsForPaint) requestAnimationFrame(() => setTimeout(startTimetable));
  if (!isFirstVisit) NearbyLines.preload();
  startUpdates();
});
