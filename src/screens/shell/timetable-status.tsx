import type { ComponentChildren, VNode } from 'preact';
import { localDate } from '../../../gtfs/clock.ts';
import { now } from '../../state/now.ts';
import { rideView, unreadableRide } from '../../state/ride.ts';
import { troubleText } from '../../state/ride-trouble.ts';
import { retryTimetable } from '../../state/startup.ts';
import { city, loadState, lostCity } from '../../state/timetable/client.ts';
import { calendarDate } from '../../words/format.ts';
import { Failed, Loading, Banner, Progress } from '../../ui/states.tsx';
import { firstWords } from '../../words/first.ts';

function TimetableBanner(): VNode | null {
  const info = city.value?.info;
  if (!info) return null;
  const text = firstWords.value.timetable;
  if (info.isSample) return <p class="banner">{text.sample}</p>;
  const today = localDate(info.zone, now.value);
  if (today > info.lastDate) return <p class="banner">{text.outOfDate}</p>;
  if (today < info.firstDate) return <p class="banner">{text.notStarted(calendarDate(info.firstDate))}</p>;
  return null;
}

/** Says, on every screen, what the rider must not rely on. */
export function Banners(): VNode {
  const { common, timetable } = firstWords.value;
  const trouble = !rideView.value && unreadableRide.value;
  return (
    <div class="banners">
      <TimetableBanner />
      {trouble && (
        <Banner isWarning text={troubleText(trouble)}>
          {trouble === 'unloaded' && (
            <button class="button" onClick={() => location.reload()}>
              {common.retry}
            </button>
          )}
        </Banner>
      )}
      {lostCity.value && <Banner isWarning text={timetable.lost(lostCity.value)} />}
    </div>
  );
}

export function TimetableGate({ isNeeded, children }: { isNeeded: boolean; children: ComponentChildren }): VNode {
  const state = loadState.value;
  const text = firstWords.value.timetable;
  if (!isNeeded || (city.value && state.kind !== 'failed')) return <>{children}</>;
  if (state.kind === 'downloading') return <Progress label={text.downloading} share={state.share} />;
  if (state.kind === 'failed')
    return <Failed text={`${text.failed} ${firstWords.value.failures[state.reason]}`} retry={retryTimetable} />;
  return <Loading />;
}
