import { Clock, List } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { departureHref } from '../state/address.ts';
import { byLine, isRunning, leavesAt, type BoardStop, type Listed } from '../state/departures.ts';
import { DepartureList, DepartureRow } from '../ui/departure-row.tsx';
import { Empty } from '../ui/states.tsx';
import { AHEAD_MINUTES, SOON_MINUTES, useBoard, within } from '../ui/use-board.ts';
import { words } from '../words/index.ts';

/** A stop with no more lines than this reads well by time. */
const FEW_LINES = 4;
const THEN_COUNT = 2;

function LineList({ departures }: { departures: Listed[] }): VNode {
  const struck = within(SOON_MINUTES, departures).filter((one) => !isRunning(one));
  return (
    <ul class="list">
      {byLine(departures).map(([first, ...later]) => (
        <DepartureRow key={departureHref(first)} departure={first} later={later.slice(0, THEN_COUNT)} />
      ))}
      {struck.map((one) => (
        <DepartureRow key={departureHref(one)} departure={one} />
      ))}
    </ul>
  );
}

/** What leaves the hub's other bays before anything leaves this one. */
function SoonerBeside({ stops, own }: { stops: BoardStop[]; own: Listed | undefined }): VNode | null {
  const toCome = useBoard(stops).board.value ?? [];
  const sooner = within(AHEAD_MINUTES, toCome).filter(
    (one) => isRunning(one) && (!own || leavesAt(one) < leavesAt(own)),
  );
  if (sooner.length === 0) return null;
  return (
    <>
      <h2>{words.value.board.sooner}</h2>
      <LineList departures={sooner} />
    </>
  );
}

interface BoardProps {
  toCome: Listed[];
  /** A station or an exchange. */
  isWhole: boolean;
  /** For a bay, the rest of its hub. */
  beside: BoardStop[];
}

export function Board({ toCome, isWhole, beside }: BoardProps): VNode {
  const { stop: text, board } = words.value;
  const [isByTime, setByTime] = useState(false);
  const [soon, ahead] = [within(SOON_MINUTES, toCome), within(AHEAD_MINUTES, toCome)];
  const next = toCome.find(isRunning);

  if (!soon.some(isRunning)) {
    return (
      <>
        {soon.length > 0 && <DepartureList departures={soon} />}
        {next ? (
          <>
            <p class="footnote">{text.noneSoon(SOON_MINUTES)}</p>
            <DepartureList departures={[next]} />
          </>
        ) : (
          <Empty text={text.noneAtAll} />
        )}
        {beside.length > 0 && <SoonerBeside stops={beside} own={next} />}
      </>
    );
  }
  if (!isWhole && byLine(ahead).length <= FEW_LINES) return <DepartureList departures={soon} />;
  return (
    <>
      <button class="row action" onClick={() => setByTime(!isByTime)}>
        {isByTime ? <List /> : <Clock />}
        <span class="name">{isByTime ? board.byLine : board.byTime}</span>
      </button>
      {isByTime ? <DepartureList departures={soon} /> : <LineList departures={ahead} />}
    </>
  );
}
