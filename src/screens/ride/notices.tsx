import type { VNode } from 'preact';
import type { RideNotice, RideView } from '../../ride/types.ts';
import { enableSound, setDestination } from '../../actions/ride.ts';
import { coverage } from '../../alarm/coverage.ts';
import { rideSession } from '../../state/ride.ts';
import { partAt } from '../../state/saved/journey-of-legs.ts';
import { Banner } from '../../ui/states.tsx';
import { words } from '../../words/index.ts';
import { minutesLeft, modeOf } from './describe.ts';

const HARMLESS_NOTICES: RideNotice[] = ['other-bus', 'short-ride', 'set-afresh'];

/** Anything that stands between the rider and being woken, ahead of the countdown. */
export function SoundNotice(): VNode | null {
  const text = words.value.ride;
  const { isOwner, needsTap } = rideSession.value;
  const isSilent = needsTap || coverage.value.checks.some(({ state }) => state === 'paused' || state === 'stalled');
  if (!isSilent && isOwner) return null;
  return (
    <Banner isWarning={isSilent} text={isSilent ? text.needsTap : text.otherTab}>
      <button class={isSilent ? 'button primary' : 'button'} onClick={enableSound}>
        {isSilent ? text.turnSoundOn : text.useThisTab}
      </button>
    </Banner>
  );
}

function noticeText(notice: RideNotice, view: RideView): string {
  const { ride, alerts } = words.value;
  if (notice === 'other-bus') return ride.otherVehicle(modeOf(view));
  const text = ride.notices[notice];
  const minutes = minutesLeft(view);
  if (notice === 'set-afresh' && minutes) return `${ride.timeInHand(minutes)} ${text}`;
  return notice === 'wrong-way' && view.wayOut ? `${text} ${alerts.getOffAt(view.wayOut.name)}.` : text;
}

export function RideNotices({ view }: { view: RideView }): VNode {
  const { notices, alternativeIndexes, run, wrongSigns, wayOut } = view;
  const text = words.value.ride;
  return (
    <>
      {notices.map((notice) => (
        <Banner key={notice} isWarning={!HARMLESS_NOTICES.includes(notice)} text={noticeText(notice, view)}>
          {notice === 'skipped' &&
            alternativeIndexes.map((index) => (
              <button class="button" aria-pressed={index === run?.toIndex} onClick={() => setDestination(index)}>
                {run?.course.calls[index].stop.name}
              </button>
            ))}
        </Banner>
      ))}
      {run && wrongSigns.length > 0 && !wayOut && (
        <Banner text={text.lookForSign(partAt(run.course, run.fromIndex).headsign, wrongSigns)} />
      )}
    </>
  );
}
