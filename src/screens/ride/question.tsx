import { ChevronDown, ChevronUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Stop } from '../../../gtfs/types.ts';
import type { LegPlan, RideView } from '../../ride/types.ts';
import { markOnBoard, markStillWaiting } from '../../state/ride/actions.ts';
import { Notice } from '../../ui/states.tsx';
import { words } from '../../ui/words/index.ts';

/** Every stop that the rider may have left, on any run that they may be on, furthest from their own first. */
function stopsBefore(leg: LegPlan): Stop[] {
  if (leg.kind === 'stop') return [];
  const [runs, fromIndex] = leg.kind === 'trip' ? [[leg], leg.fromIndex] : [leg.candidates, 0];
  const calls = runs
    .flatMap(({ course: { calls }, toIndex }) =>
      calls.slice(fromIndex, toIndex).map((call) => ({ ...call, leftM: calls[toIndex].alongM - call.alongM })),
    )
    .filter(({ pickup, dropOff }) => pickup !== 'none' || dropOff !== 'none')
    .sort((a, b) => b.leftM - a.leftM);
  // Of two that a rider cannot tell apart, the nearer cannot make the alarm late.
  return [...new Map(calls.map(({ stop }) => [stop.name, stop])).values()];
}

function LastStopQuestion({ leg, startsOpen }: { leg: LegPlan; startsOpen: boolean }): VNode {
  const text = words.value.ride;
  const [isOpen, setOpen] = useState(startsOpen);
  const stops = useMemo(() => stopsBefore(leg), [leg]);
  function choose({ id }: Stop): void {
    markOnBoard(id);
    setOpen(false);
    scrollTo(0, 0);
  }
  return (
    <>
      <button class="row" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <span class="grow">
          <span class="name">{text.askLastStop}</span> <span class="detail">{text.askLastStopHint}</span>
        </span>
        {isOpen ? <ChevronUp /> : <ChevronDown />}
      </button>
      {isOpen && (
        <ol class="line last-stops">
          {stops.map((stop) => (
            <li key={stop.id}>
              <button class="row" onClick={() => choose(stop)}>
                <span class="name">{stop.name}</span>
              </button>
            </li>
          ))}
        </ol>
      )}
    </>
  );
}

function BoardedQuestion({ leg, run }: { leg: LegPlan; run: RideView['run'] }): VNode {
  const { ride: text, alerts } = words.value;
  const [isOnBoard, setOnBoard] = useState(false);
  if (isOnBoard) return <LastStopQuestion leg={leg} startsOpen />;
  // Once the bus may be stops further on, taking it to have only just left would make the alarm late.
  const isOnFirstHop = run !== null && run.nextIndex <= run.fromIndex + 1;
  return (
    <Notice text={text.askBoarded}>
      <button class="button" onClick={() => (isOnFirstHop ? markOnBoard() : setOnBoard(true))}>
        {alerts.onBoard}
      </button>
      <button class="button" onClick={markStillWaiting}>
        {text.stillWaiting}
      </button>
    </Notice>
  );
}

/** Asks the rider what GPS cannot tell. */
export function RideQuestion({ view: { question, plan, legIndex, run, arrival } }: { view: RideView }): VNode | null {
  const leg = plan.legs[legIndex];
  if (question === 'boarded') return <BoardedQuestion leg={leg} run={run} />;
  return question && <LastStopQuestion leg={leg} startsOpen={arrival === null} />;
}
