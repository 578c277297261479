import { AlarmClock, VolumeX } from 'lucide-preact';
import type { VNode } from 'preact';
import type { RideView } from '../../ride/types.ts';
import { RIDE_HREF } from '../../state/address.ts';
import { enableSound } from '../../actions/ride.ts';
import { coverage } from '../../alarm/coverage.ts';
import { isPocketMode, latestView, rideSession } from '../../state/ride.ts';
import { address } from '../../state/router.ts';
import { words } from '../../words/index.ts';
import { AlarmDialog } from './alarm-dialog.tsx';
import { Announcer } from './announcer.tsx';
import { countdownText } from './describe.ts';
import { PocketScreen } from './pocket-screen.tsx';
import './full-screens.css';
import './ride.css';

/** Keeps the ride in sight, and one tap away, on every other screen. */
function RideBar({ view }: { view: RideView }): VNode {
  const { ride: text, places, coverage: coverageText } = words.value;
  const { needsTap } = rideSession.value;
  const isAtRisk = coverage.value.level === 'poor';
  return (
    <a class={isAtRisk ? 'ride-bar at-risk' : 'ride-bar'} href={RIDE_HREF} onClick={needsTap ? enableSound : undefined}>
      {isAtRisk ? <VolumeX /> : <AlarmClock />}
      <span class="grow">
        <b>{needsTap ? text.turnSoundOn : isAtRisk ? coverageText.levels.poor : text.alarmOn}</b>{' '}
        {places.to(view.destination.name)}
      </span>{' '}
      <b class="aside">{countdownText(view)}</b>
    </a>
  );
}

export function RideOverlays(): VNode | null {
  const view = latestView.value;
  if (!view) return null;
  return (
    <>
      {address.value.screen !== 'ride' && <RideBar view={view} />}
      <Announcer view={view} />
      {view.ringing ? (
        <AlarmDialog view={view} alert={view.ringing} />
      ) : (
        isPocketMode.value && <PocketScreen view={view} />
      )}
    </>
  );
}
