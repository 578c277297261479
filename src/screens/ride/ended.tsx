import { BellOff } from 'lucide-preact';
import type { VNode } from 'preact';
import { answerInstallOffer, installPrompt, installsByHand } from '../../state/install.ts';
import { lastRide, latestView } from '../../state/ride.ts';
import { settings } from '../../settings.ts';
import { reset } from '../../actions/journey.ts';
import { isInOpenCity, undoable, undoEnding } from '../../actions/ride.ts';
import { journeyOfLegs } from '../../state/saved/journey-of-legs.ts';
import { Header } from '../../ui/header.tsx';
import { Banner } from '../../ui/states.tsx';
import { JourneyActions } from '../../ui/journey-actions.tsx';
import { words } from '../../words/index.ts';
import { SaveRecordRow } from './more.tsx';

function InstallOffer(): VNode | null {
  const text = words.value.install;
  const canPrompt = installPrompt.value !== null;
  if (settings.value.offeredInstall || !(canPrompt || installsByHand())) return null;
  return (
    <Banner text={canPrompt ? text.offer : `${text.offer} ${text.byHand}`}>
      {canPrompt && (
        <button class="button primary" onClick={() => answerInstallOffer(true)}>
          {text.install}
        </button>
      )}
      <button class="button quiet" onClick={() => answerInstallOffer(false)}>
        {words.value.common.notNow}
      </button>
    </Banner>
  );
}

export function RideEnded(): VNode {
  const text = words.value.ride;
  const view = latestView.value;
  const isReal = lastRide.value?.isDemo === false;
  const trip = view && isReal && isInOpenCity(view.plan) && journeyOfLegs(view.plan.legs);
  return (
    <>
      <Header title={view ? text.ended : text.none} detail={view && words.value.places.to(view.destination.name)} />
      <p class="row">
        <BellOff />
        {view && !isReal ? text.demoEnded : text.released}
      </p>
      {isReal && lastRide.value?.wasWoken && <InstallOffer />}
      <div class="chips">
        {undoable.value && (
          <button class="button grow" onClick={undoEnding}>
            {words.value.common.undo}
          </button>
        )}
        <button class="button primary grow" onClick={reset}>
          {text.reset}
        </button>
      </div>
      {trip && <JourneyActions legs={trip.legs} />}
      {isReal && <SaveRecordRow />}
    </>
  );
}
