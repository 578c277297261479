import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { rideView } from '../../state/ride.ts';
import { address } from '../../state/router.ts';
import { late } from '../../ui/late.tsx';
import { Banner, Loading } from '../../ui/states.tsx';
import { firstWords } from '../../words/first.ts';
import { MapPane } from './map-pane.tsx';
import { screenAt } from './screens.ts';
import { Banners, TimetableGate } from './timetable-status.tsx';
import { ToastArea } from './toast-area.tsx';

/** Without the overlays, nothing would say that sound needs a tap. */
const OverlaysMissing = (): VNode => <Banner isWarning text={firstWords.value.noAlarm.unseen} />;
const RideOverlays = late(() =>
  import('../ride/overlays.tsx').then(
    (module) => module.RideOverlays,
    () => OverlaysMissing,
  ),
);
const hasRide = computed(() => rideView.value !== null);

export function App({ rideIsResumed }: { rideIsResumed: Promise<unknown> }): VNode {
  const [knowsRide, setKnowsRide] = useState(false);
  useEffect(() => void rideIsResumed.finally(() => setKnowsRide(true)), []);

  const { screen: name, parts } = address.value;
  const { Screen, isPage = false, needs, key = name } = screenAt(name);
  return (
    <div class={isPage ? 'app page' : 'app'} data-screen={key}>
      <main>
        <MapPane isPage={isPage} />
        <div class="sheet">
          <Banners />
          <TimetableGate isNeeded={needs === 'timetable'}>
            {needs === 'ride' && !knowsRide ? (
              <Loading />
            ) : (
              <Screen key={[key, ...parts].join('/')} address={address.value} />
            )}
          </TimetableGate>
        </div>
        <div class="floating">
          <ToastArea />
          {hasRide.value && <RideOverlays />}
        </div>
      </main>
    </div>
  );
}
