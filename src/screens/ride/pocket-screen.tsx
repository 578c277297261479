import type { VNode } from 'preact';
import type { RideView } from '../../ride/types.ts';
import { coverage } from '../../alarm/coverage.ts';
import { isPocketMode } from '../../state/ride.ts';
import { HoldButton } from '../../ui/hold-button.tsx';
import { Modal } from '../../ui/modal.tsx';
import { words } from '../../words/index.ts';
import { countdownText } from './describe.ts';

export function PocketScreen({ view }: { view: RideView }): VNode {
  const { ride: text, places, coverage: coverageText } = words.value;
  const { level, checks } = coverage.value;
  const isScreenHeld = checks.some(({ id, state }) => id === 'screen' && state === 'ok');
  return (
    <Modal class="pocket" label={text.pocketMode}>
      <div class="alarm-words">
        <p class="countdown">{countdownText(view)}</p>
        <p>{places.to(view.destination.name)}</p>
        <p>
          {level === 'poor'
            ? coverageText.levels.poor
            : isScreenHeld
              ? text.pocketHint
              : coverageText.problems.screen.refused[0]}
        </p>
      </div>
      <HoldButton class="button" holdWith="any" onActivate={() => (isPocketMode.value = false)}>
        {text.leavePocket}
      </HoldButton>
    </Modal>
  );
}
