import type { VNode } from 'preact';
import type { RideView } from '../../ride/types.ts';
import { enableSound, setDestination } from '../../state/ride/actions.ts';
import { coverage } from '../../state/ride/coverage.ts';
import { rideSession } from '../../state/ride/current.ts';
import { Notice } from '../../ui/states.tsx';
import { words } from '../../ui/words/index.ts';

/** Anything that stands between the rider and being woken, ahead of the countdown. */
export function SoundNotice(): VNode | null {
  const text = words.value.ride;
  const { isOwner, needsTap } = rideSession.value;
  const isSilent = needsTap || coverage.value.checks.some(({ state }) => state === 'paused' || state === 'stalled');
  if (!isSilent && isOwner) return null;
  return (
    <Notice isWarning={isSilent} text={isSilent ? text.needsTap : text.otherTab}>
      <button class={isSilent ? 'button primary' : 'button'} onClick={enableSound}>
        {isSilent ? text.turnSoundOn : text.useThisTab}
      </button>
    </Notice>
  );
}

export function RideNotices({ view: { notices, alternativeIndexes, run } }: { view: RideView }): VNode {
  const text = words.value.ride;
  return (
    <>
      {notices.map((notice) => (
        <Notice key={notice} isWarning={notice !== 'other-bus' && notice !== 'short-ride'} text={text.notices[notice]}>
          {notice === 'skipped' &&
            alternativeIndexes.map((index) => (
              <button class="button" aria-pressed={index === run?.toIndex} onClick={() => setDestination(index)}>
                {run?.course.calls[index].stop.name}
              </button>
            ))}
        </Notice>
      ))}
    </>
  );
}
