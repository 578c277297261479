import { signal, type ReadonlySignal } from '@preact/signals';
import { viewRide } from '../ride/index.ts';
import type { RideCopy } from '../shared/ride-protocol.ts';
import type { Log } from './journal.ts';
import type { Cancel, Phone } from './phone.ts';

const OFFERED_MS = 30_000;

/** What a tap has just done away with. */
export interface Undoable {
  kind: 'ride-ended' | 'leg-ended' | 'replaced';
  /** The stop that the alarm was set for. */
  destinationName: string;
}

export interface Snapshot extends RideCopy {
  log: Log;
}

export interface Undo {
  undoable: ReadonlySignal<Undoable | null>;
  offer: (kind: Undoable['kind'], before: Snapshot) => void;
  /** Withdraws the offer, and gives the ride that it held. */
  take: () => Snapshot | null;
}

export function createUndo({ after }: Phone): Undo {
  const undoable = signal<Undoable | null>(null);
  let held: Snapshot | null = null;
  let cancelExpiry: Cancel | undefined;

  function offer(kind: Undoable['kind'], before: Snapshot): void {
    cancelExpiry?.();
    cancelExpiry = after(OFFERED_MS, take);
    held = before;
    undoable.value = { kind, destinationName: viewRide(before.ride).destination.name };
  }

  function take(): Snapshot | null {
    const before = held;
    cancelExpiry?.();
    undoable.value = held = null;
    return before;
  }

  return { undoable, offer, take };
}
