import { BellRing, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import type { AlertKind, RideView } from '../../ride/types.ts';
import { RIDE_HREF } from '../../state/address.ts';
import { enableSound, markAwake, stopAlarm } from '../../actions/ride.ts';
import { isPocketMode, rideSession } from '../../state/ride.ts';
import { changeText } from '../../alarm/change-text.ts';
import { alarmSubject, alarmTitle, isOnTrack } from '../../alarm/notifications.ts';
import { goTo } from '../../state/router.ts';
import { joinDetails } from '../../words/format.ts';
import { HoldButton } from '../../ui/hold-button.tsx';
import { Modal } from '../../ui/modal.tsx';
import { words } from '../../words/index.ts';
import { countdownText, modeOf, remainingText } from './describe.ts';

export function AlarmDialog({ view, alert }: { view: RideView; alert: AlertKind }): VNode {
  const { alerts, ride: text } = words.value;
  const { needsTap } = rideSession.value;
  const { destination, skippedStop } = view;
  const isPlanned = isOnTrack(alert);
  const title = alarmTitle(view, alert);
  const change = isPlanned && changeText(view);
  // In a pocket, a brush against the screen must not silence the alarm of a rider who is still asleep.
  const holdWith = isPocketMode.value ? 'touch' : 'none';

  const answerWith = (action: () => void) => (): void => {
    isPocketMode.value = false;
    action();
    goTo(RIDE_HREF);
  };

  return (
    <Modal class={isPlanned ? 'alarm' : 'alarm trouble'} label={title} describedBy="alarm-stop" isAlert>
      {/* The focus starts on the words, so that a key held down for something else cannot answer the alarm. */}
      <div class="alarm-words" tabIndex={0} autofocus onClick={needsTap ? enableSound : undefined}>
        <span class="bell">{isPlanned ? <BellRing /> : <TriangleAlert />}</span>
        <h2>{title}</h2>
        <p id="alarm-stop">{alarmSubject(view)}</p>
        {alert === 'stalled' && <p>{text.notices.stalled}</p>}
        {skippedStop && skippedStop.id !== destination.id && <p>{text.insteadOf(skippedStop.name)}</p>}
        {isPlanned && view.phase !== 'arrived' && (
          <p>{joinDetails(countdownText(view), remainingText({ ...view, isStopNext: false }))}</p>
        )}
        {change && <p class="change">{change}</p>}
        {view.evidence === 'timetable' && <p>{text.estimating}</p>}
      </div>
      {holdWith === 'touch' && <p>{text.holdToAnswer}</p>}
      <div class="answer main">
        <HoldButton
          class="button primary"
          describedBy="awake-does"
          holdWith={holdWith}
          onActivate={answerWith(markAwake)}
        >
          {alerts.awake}
        </HoldButton>
        <p id="awake-does">{text.awakeDoes}</p>
      </div>
      <div class="answer">
        <HoldButton class="button" describedBy="stop-does" holdWith={holdWith} onActivate={answerWith(stopAlarm)}>
          {alerts.stopAlarm}
        </HoldButton>
        <p id="stop-does">
          {view.stopEnds === 'leg' ? text.stopDoes.leg(modeOf(view, view.legIndex + 1)) : text.stopDoes.ride}
        </p>
      </div>
    </Modal>
  );
}
