import { ChevronDown, ChevronUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { CourseTo, Stop } from '../../../gtfs/types.ts';
import type { LegPlan, RideView } from '../../ride/types.ts';
import { markOnBoard, markStillWaiting } from '../../actions/ride.ts';
import { partAt } from '../../state/saved/journey-of-legs.ts';
import { Banner } from '../../ui/states.tsx';
import { words } from '../../words/index.ts';

/** The stops that a rider on any of these runs may have left, furthest from their own first. */
function stopsBefore(runs: CourseTo[], fromIndex: number): Stop[] {
  const calls = runs
    .flatMap(({ course: { calls }, toIndex }) =>
      calls.slice(fromIndex, toIndex).map((call) => ({ ...call, leftM: calls[toIndex].alongM - call.alongM })),
    )
    .filter(({ pickup, dropOff }) => pickup !== 'none' || dropOff !== 'none')
    .sort((a, b) => b.leftM - a.leftM);
  // Of two that a rider cannot tell apart, the nearer cannot make the alarm late.
  return [...new Map(calls.map(({ stop }) => [stop.name, stop])).values()];
}

/** A rider who chose only a route and a stop may be coming from either side of it. */
function stopsBySign(leg: LegPlan): { sign: string; stops: Stop[] }[] {
  if (leg.kind === 'stop') return [];
  const [runs, fromIndex]: [CourseTo[], number] = leg.kind === 'trip' ? [[leg], leg.fromIndex] : [leg.candidates, 0];
  const signOf = ({ course, toIndex }: CourseTo): string => partAt(course, Math.max(0, toIndex - 1)).headsign;
  return [...new Set(runs.map(signOf))]
    .map((sign) => ({
      sign,
      stops: stopsBefore(
        runs.filter((run) => signOf(run) === sign),
        fromIndex,
      ),
    }))
    .filter(({ stops }) => stops.length > 0);
}

function LastStopQuestion({ leg, startsOpen }: { leg: LegPlan; startsOpen: boolean }): VNode {
  const text = words.value.ride;
  const [isOpen, setOpen] = useState(startsOpen);
  const lists = useMemo(() => stopsBySign(leg), [leg]);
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
      {isOpen &&
        lists.map(({ sign, stops }) => (
          <section key={sign} class="last-stops">
            {lists.length > 1 && <h2>{text.signed(sign)}</h2>}
            <ol class="line">
              {stops.map((stop) => (
                <li key={stop.id}>
                  <button class="row" onClick={() => choose(stop)}>
                    <span class="name">{stop.name}</span>
                  </button>
                </li>
              ))}
            </ol>
          </section>
        ))}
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
    <Banner text={text.askBoarded}>
      <button class="button" onClick={() => (isOnFirstHop ? markOnBoard() : setOnBoard(true))}>
        {alerts.onBoard}
      </button>
      <button class="button" onClick={markStillWaiting}>
        {text.stillWaiting}
      </button>
    </Banner>
  );
}

/** Asks the rider what GPS cannot tell. */
export function RideQuestion({ view: { question, plan, legIndex, run, arrival } }: { view: RideView }): VNode | null {
  const leg = plan.legs[legIndex];
  if (question === 'boarded') return <BoardedQuestion leg={leg} run={run} />;
  return question && <LastStopQuestion leg={leg} startsOpen={arrival === null} />;
}
