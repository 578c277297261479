import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { undoable, undoEnding } from '../../actions/ride.ts';
import { rideView } from '../../state/ride.ts';
import { address } from '../../state/router.ts';
import { toast } from '../../state/toast.ts';
import { ToastBar } from '../../ui/toast-bar.tsx';
import { words } from '../../words/index.ts';

/** Says which alarm has just been ended or replaced, for as long as that can be undone. */
export function UndoToast(): VNode | null {
  const lost = undoable.value;
  // An older toast gives way to this one, and this one to a newer while that lasts.
  useEffect(() => {
    if (lost) toast.value = null;
  }, [lost]);
  const screenHasUndo = address.value.screen === 'ride' && !rideView.value;
  if (!lost || toast.value || screenHasUndo) return null;
  return <ToastBar text={words.value.ride.undoable[lost.kind](lost.destinationName)} undo={undoEnding} />;
}
