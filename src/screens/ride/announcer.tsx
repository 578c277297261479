import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { RideView } from '../../ride/types.ts';
import { words } from '../../words/index.ts';
import { minutesLeft } from './describe.ts';

const MILESTONES_MIN = [1, 2, 5, 10, 20, 30, 60];

/** Tells a screen reader of the countdown at a few milestones, each once, rather than at every change. */
export function Announcer({ view }: { view: RideView }): VNode {
  const said = useRef({ stopId: '', milestone: Infinity, text: '' });
  const { id: stopId, name } = view.destination;
  const minutes = minutesLeft(view);
  if (minutes !== null) {
    const milestone = MILESTONES_MIN.find((most) => minutes <= most) ?? Infinity;
    if (stopId !== said.current.stopId || milestone < said.current.milestone) {
      said.current = { stopId, milestone, text: words.value.ride.announce(Math.max(1, minutes), name) };
    }
  }
  return (
    <p class="unseen announcer" role="status">
      {view.isStopNext ? words.value.alerts.title.next : said.current.text}
    </p>
  );
}
