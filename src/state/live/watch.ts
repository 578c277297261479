import { effect } from '@preact/signals';
import { language } from '../../words/first.ts';
import type { Source } from './poller.ts';
import { contact, relayUrl } from './status.ts';

type Follow = (followers: typeof import('./follow.ts'), source: Source) => () => void;

/** Follows the relay whenever live data is on, and calls `onOff` if it goes off. The code is loaded only then. */
export function whileLive(follow: Follow, onOff: () => void): () => void {
  let unfollow: (() => void) | undefined;
  return effect(() => {
    const url = relayUrl.value;
    if (!url) {
      // Outside the effect, which must not come to depend on what the caller reads.
      if (unfollow) queueMicrotask(onOff);
      unfollow = undefined;
      return;
    }
    const source = { url, language: language.value };
    let isWanted = true;
    import('./follow.ts').then(
      (followers) => {
        if (isWanted) unfollow = follow(followers, source);
      },
      () => (contact.value = 'offline'),
    );
    return () => {
      isWanted = false;
      unfollow?.();
    };
  });
}
