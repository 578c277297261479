import { Clock, Moon, Rss, Satellite, SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import type { RideView } from '../../ride/types.ts';
import { setLead, stopAlarm } from '../../actions/ride.ts';
import { isPocketMode, rideServiceAlerts, rideSession, rideView } from '../../state/ride.ts';
import { partAt } from '../../state/saved/journey-of-legs.ts';
import { rideTime } from '../../alarm/ride-time.ts';
import { joinDetails } from '../../words/format.ts';
import { Header } from '../../ui/header.tsx';
import { ServiceAlerts } from '../../ui/live-notes.tsx';
import { trainText } from '../../ui/rows.tsx';
import { words } from '../../words/index.ts';
import { LeadSelect } from '../settings/alarm-controls.tsx';
import { CoverageLine } from './coverage-line.tsx';
import { countdownText, modeOf, remainingText } from './describe.ts';
import { RideEnded } from './ended.tsx';
import { ConfirmRow, MoreButton } from './more.tsx';
import { RideNotices, SoundNotice } from './notices.tsx';
import { FirstRideOffers } from './offers.tsx';
import { SetbackNotice } from './other-way.tsx';
import { RideProgress } from './progress.tsx';
import { RideQuestion } from './question.tsx';
import './ride.css';
import { BoardingLine, Timeline } from './timeline.tsx';
import { useRideScene } from './use-ride-scene.ts';

const EVIDENCE_ICONS = { gps: Satellite, live: Rss, timetable: Clock, none: SearchX };

/** A double tap on a destination, or on "I'm awake", lands its second half on the button that ends the ride. */
function unlessSecondTap(action: () => void): (event: MouseEvent) => void {
  return ({ detail }) => detail < 2 && action();
}

function whereText(view: RideView): string | undefined {
  const { phase, run, question, wayOut } = view;
  const text = words.value.ride;
  if (wayOut) return undefined;
  if (phase === 'finding') return question ? undefined : text.finding(modeOf(view));
  const next = phase === 'riding' && run?.course.calls[run.nextIndex];
  return next ? text.nextStop(next.stop.name) : undefined;
}

/** What is still to ring on this leg, once it has woken the rider. */
function wokenText({ phase, isLegStopped, isStopNext }: RideView): string | null {
  const text = words.value.ride;
  if (phase === 'passed') return null;
  if (isLegStopped) return text.legStopped;
  if (phase === 'arrived') return text.getOff;
  return isStopNext ? text.getReady : text.willSayNext;
}

function earlyText({ earlyFor, boarding }: RideView): string | null {
  const text = words.value.ride;
  return earlyFor && (boarding ? text.earlyBeforeBoarding : text.earlyFor)[earlyFor];
}

function Countdown({ view }: { view: RideView }): VNode {
  const text = words.value.ride;
  const EvidenceIcon = EVIDENCE_ICONS[view.evidence];
  const isUnderWay = view.phase !== 'arrived' && view.phase !== 'passed' && !view.wayOut;
  const isInWords = view.wayOut !== null || (view.arrival === null && view.distanceM === null);
  return (
    <div class="to-go">
      <div class="headline">
        <p class={isInWords ? 'countdown in-words' : 'countdown'} role="timer">
          {countdownText(view)}
        </p>
        <p class={`evidence ${view.evidence}`}>
          <EvidenceIcon /> {text.evidence[view.evidence]}
        </p>
      </div>
      <p>
        {joinDetails(
          isUnderWay && view.arrival !== null && text.arrives(rideTime(view.plan, view.arrival, view.destination)),
          remainingText(view),
        )}
      </p>
      {view.run && !view.boarding && <RideProgress run={view.run} />}
      <p class="detail">{whereText(view)}</p>
    </div>
  );
}

function RideUnderWay({ view }: { view: RideView }): VNode {
  const { ride: text, places, alerts } = words.value;
  const { isDemo } = rideSession.value;
  const part = view.run && partAt(view.run.course, Math.max(view.run.fromIndex, view.run.nextIndex - 1));
  const woken = wokenText(view);
  useRideScene(view);
  return (
    <>
      <Header
        route={part?.route}
        title={places.to(view.destination.name)}
        detail={isDemo ? text.demo : part && joinDetails(trainText(part.number), text.signed(part.headsign))}
      />
      <SoundNotice />
      {view.boarding && <BoardingLine view={view} boarding={view.boarding} />}
      <Countdown view={view} />
      <RideNotices view={view} />
      {!isDemo && <SetbackNotice view={view} />}
      <RideQuestion view={view} />
      {view.hasWoken ? (
        woken && <p class="row">{woken}</p>
      ) : (
        <LeadSelect
          label={
            view.wakeAt === null ? text.wakesYou : text.wakesAt(rideTime(view.plan, view.wakeAt, view.destination))
          }
          lead={view.lead}
          onChange={setLead}
        />
      )}
      {view.earlyFor && <p class="footnote">{earlyText(view)}</p>}
      <Timeline view={view} />
      {!isDemo && (
        <>
          <CoverageLine />
          <FirstRideOffers />
          <ServiceAlerts alerts={rideServiceAlerts.value} />
          <ConfirmRow view={view} />
        </>
      )}
      <div class="ride-buttons">
        <button class="button primary" onClick={() => (isPocketMode.value = true)}>
          <Moon />
          {text.pocketMode}
        </button>
        {!view.ringing && (
          <button class="button" onClick={unlessSecondTap(stopAlarm)}>
            {alerts.stopAlarm}
          </button>
        )}
        {!view.ringing && <MoreButton view={view} />}
      </div>
    </>
  );
}

export default function RideScreen(): VNode {
  return rideView.value ? <RideUnderWay view={rideView.value} /> : <RideEnded />;
}
