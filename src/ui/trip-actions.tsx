import { ArrowLeftRight, Share2, Star } from 'lucide-preact';
import type { VNode } from 'preact';
import { toggleFavourite } from '../state/saved/favourites.ts';
import { inOpenCity, isFavourite } from '../state/saved/list.ts';
import type { SavedLeg } from '../state/saved/types.ts';
import { openTripBack, shareTrip } from '../state/trips/actions.ts';
import { words } from './words/index.ts';

export function TripActions({ legs }: { legs: SavedLeg[] }): VNode {
  const { plan: text, favourites } = words.value;
  const item = inOpenCity({ kind: 'trip', legs });
  return (
    <div class="tiles">
      <button aria-pressed={isFavourite(item)} onClick={() => void toggleFavourite(item)}>
        <Star />
        {favourites.save.trip}
      </button>
      <button onClick={() => void shareTrip(legs, text.title(legs[legs.length - 1].to.name))}>
        <Share2 />
        {text.share}
      </button>
      <button onClick={() => void openTripBack(legs)}>
        <ArrowLeftRight />
        {words.value.saved.tripBack}
      </button>
    </div>
  );
}
