import { render } from 'preact';
import { App } from './screens/shell/app.tsx';
import { isFirstVisit } from './state/first-visit.ts';
import { holdInstallPrompt } from './state/install.ts';
import { resumeStoredRide } from './state/ride.ts';
import { startRouter } from './state/router.ts';
import { startSavedLists } from './state/saved/list.ts';
import { followOtherTabsSettings } from './settings.ts';
import { startTheme } from './state/theme.ts';
import { startTimetable } from './state/timetable/client.ts';
import { startUpdates } from './state/updates/app.ts';
import './ui/styles/index.css';
import { startWords } from './words/first.ts';

// The worker takes longest, so it starts first: unless it has yet to be downloaded, and would hold up the first paint.
const waitsForPaint = isFirstVisit && !document.hidden;
if (!waitsForPaint) startTimetable();
startTheme();
startRouter();
startSavedLists();
followOtherTabsSettings();
holdInstallPrompt();
const rideIsResumed = resumeStoredRide();

void startWords().then(() => {
  render(<App rideIsResumed={rideIsResumed} />, document.getElementById('app') ?? document.body);
  if (waitsForPaint) requestAnimationFrame(() => setTimeout(startTimetable));
  startUpdates();
});
