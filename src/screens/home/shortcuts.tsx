import { BusFront, Play, Route } from 'lucide-preact';
import type { VNode } from 'preact';
import { hrefOf } from '../../state/address.ts';
import { city } from '../../state/timetable/client.ts';
import { tryRide } from '../../actions/demo.ts';
import { firstWords } from '../../words/first.ts';

export function Shortcuts(): VNode {
  const { home, menu } = firstWords.value;
  return (
    <div class="chips">
      {city.value?.info.isSample && (
        <button class="button primary" onClick={tryRide}>
          <Play />
          {home.tryRide}
        </button>
      )}
      <a class="button" href={hrefOf(['on-board'])}>
        <BusFront />
        {menu.onBoard}
      </a>
      {!city.value?.info.isSample && (
        <a class="button" href={hrefOf(['routes'])}>
          <Route />
          {menu.routes}
        </a>
      )}
    </div>
  );
}
