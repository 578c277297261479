import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { city } from '../../state/timetable/client.ts';
import { firstWords } from '../../ui/words/first.ts';

/** Gives the lists a moment to appear first: the map is by far the heaviest thing to start. */
const MAP_DELAY_MS = 400;

const hasCity = computed(() => city.value !== null);

export function MapPane(): VNode {
  const container = useRef<HTMLDivElement>(null);
  const [isUnavailable, setUnavailable] = useState(false);
  const [isLarge, setLarge] = useState(false);
  const text = firstWords.value.map;

  useEffect(() => {
    if (!hasCity.value) return;
    const timer = setTimeout(() => {
      import('../../state/map.ts')
        .then(({ startMap }) => container.current && startMap(container.current))
        .catch(() => setUnavailable(true));
    }, MAP_DELAY_MS);
    return () => clearTimeout(timer);
  }, [hasCity.value]);

  if (isUnavailable) return <p class="map unavailable">{text.unavailable}</p>;
  return (
    <div class={isLarge ? 'map large' : 'map'}>
      <div ref={container} class="map-canvas" />
      <button class="grabber" aria-label={text.enlarge} aria-pressed={isLarge} onClick={() => setLarge(!isLarge)} />
    </div>
  );
}
