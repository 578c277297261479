import { ArrowLeftRight, Share2, Star } from 'lucide-preact';
import type { VNode } from 'preact';
import { toggleFavourite } from '../state/saved/favourites.ts';
import { inOpenCity, isFavourite } from '../state/saved/list.ts';
import type { SavedLeg } from '../state/saved/types.ts';
import { openJourneyBack, shareJourney } from '../actions/journey.ts';
import { words } from '../words/index.ts';

export function JourneyActions({ legs }: { legs: SavedLeg[] }): VNode {
  const { plan: text, favourites } = words.value;
  const item = inOpenCity({ kind: 'trip', legs });
  return (
    <div class="tiles">
      <button aria-pressed={isFavourite(item)} onClick={() => void toggleFavourite(item)}>
        <Star />
        {favourites.save.trip}
      </button>
      <button onClick={() => void shareJourney(legs, text.title(legs[legs.length - 1].to.name))}>
        <Share2 />
        {text.share}
      </button>
      <button onClick={() => void openJourneyBack(legs)}>
        <ArrowLeftRight />
        {words.value.saved.journeyBack}
      </button>
    </div>
  );
}
