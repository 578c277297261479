import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isFirstVisit } from '../../state/startup.ts';
import { address } from '../../state/router.ts';
import { isMapCovered } from '../../state/scene.ts';
import { city, timetable } from '../../state/timetable/client.ts';
import { firstWords } from '../../words/first.ts';

/** Gives the lists a moment to appear first: the map is by far the heaviest thing to start. */
const MAP_DELAY_MS = 400;
/** Time to read the welcome, while the timetable and the app are stored. */
const WELCOME_MS = 5000;

const hasCity = computed(() => city.value !== null);
const screen = computed(() => address.value.screen);

export function MapPane({ isPage }: { isPage: boolean }): VNode {
  const container = useRef<HTMLDivElement>(null);
  const [stage, setStage] = useState<'waiting' | 'started' | 'unavailable'>('waiting');
  const [hasWelcomed, setWelcomed] = useState(!isFirstVisit);
  const [isLarge, setLarge] = useState(false);
  const { map: text, welcome } = firstWords.value;
  // Starting the map holds up the page, which a rider who is typing would feel.
  const isDue = hasCity.value && screen.value !== 'search' && (hasWelcomed || screen.value !== '');

  useEffect(() => void setTimeout(() => setWelcomed(true), WELCOME_MS), []);
  useEffect(() => {
    if (!isDue || stage !== 'waiting') return;
    let isStillDue = true;
    async function start(): Promise<void> {
      const asked = { of: city.value, network: timetable.network() };
      asked.network.catch(() => undefined);
      const { startMap } = await import('../../actions/map.ts');
      if (!isStillDue || !container.current) return;
      setStage('started');
      startMap(container.current, asked);
    }
    const timer = setTimeout(() => start().catch(() => setStage('unavailable')), MAP_DELAY_MS);
    return () => {
      isStillDue = false;
      clearTimeout(timer);
    };
  }, [isDue]);
  useLayoutEffect(() => {
    // Only the style sheet knows whether there is room for the map beside a page.
    const look = (): void => {
      isMapCovered.value =
        isPage && container.current !== null && getComputedStyle(container.current).visibility === 'hidden';
    };
    look();
    addEventListener('resize', look);
    return () => removeEventListener('resize', look);
  }, [isPage]);

  if (stage === 'unavailable') return <p class="map unavailable">{text.unavailable}</p>;
  return (
    <div class={isLarge ? 'map large' : 'map'} onPointerDown={() => setWelcomed(true)}>
      <div ref={container} class="map-canvas" />
      {isFirstVisit && screen.value === '' && (
        <div class="welcome">
          <img src="./icon-192.png" alt="" width={56} height={56} />
          <p class="name">{welcome.title}</p>
        </div>
      )}
      <button class="grabber" aria-label={text.enlarge} aria-pressed={isLarge} onClick={() => setLarge(!isLarge)} />
    </div>
  );
}
