import { Star as StarIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { toggleFavourite } from '../state/saved/favourites.ts';
import { inOpenCity, isFavourite } from '../state/saved/list.ts';
import type { Choice } from '../state/saved/types.ts';
import { IconButton } from './icon-button.tsx';
import { words } from '../words/index.ts';

export function Star({ choice }: { choice: Choice }): VNode {
  const item = inOpenCity(choice);
  return (
    <IconButton
      icon={StarIcon}
      label={words.value.favourites.save[choice.kind]}
      isPressed={isFavourite(item)}
      onClick={() => void toggleFavourite(item)}
    />
  );
}
