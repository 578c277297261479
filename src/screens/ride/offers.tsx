import type { VNode } from 'preact';
import { askNotifications, isTesting } from '../../actions/ride.ts';
import { coverage } from '../../alarm/coverage.ts';
import { settings, updateSettings } from '../../settings.ts';
import { Banner } from '../../ui/states.tsx';
import { words } from '../../words/index.ts';
import { KeepMusicSwitch, TestAlarmButton } from '../settings/alarm-controls.tsx';

function NotNow({ onClick }: { onClick(): void }): VNode {
  return (
    <button class="button quiet" onClick={onClick}>
      {words.value.common.notNow}
    </button>
  );
}

/** What a first ride asks of the rider, each with its reason. All stay in the checklist afterwards. */
export function FirstRideOffers(): VNode {
  const text = words.value.coverage;
  const { offeredTest, offeredNotifications, keepMusic } = settings.value;
  const mayAsk = coverage.value.checks.some(({ id, state }) => id === 'notifications' && state === 'prompt');
  return (
    <>
      {mayAsk && !offeredNotifications && (
        <Banner text={text.problems.notifications.prompt[1]}>
          <button class="button" onClick={() => void askNotifications()}>
            {text.allowNotifications}
          </button>
          <NotNow onClick={() => updateSettings({ offeredNotifications: true })} />
        </Banner>
      )}
      {(!offeredTest || isTesting.value) && (
        <Banner text={words.value.ride.music[keepMusic ? 'plays' : 'stops']}>
          <KeepMusicSwitch />
          <p>{text.volume}</p>
          <TestAlarmButton />
          {!isTesting.value && <NotNow onClick={() => updateSettings({ offeredTest: true })} />}
        </Banner>
      )}
    </>
  );
}
