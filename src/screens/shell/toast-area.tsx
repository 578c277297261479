import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { rideView } from '../../state/ride.ts';
import { toast } from '../../state/toast.ts';
import { late } from '../../ui/late.tsx';
import { ToastBar } from '../../ui/toast-bar.tsx';

const UndoToast = late(async () => (await import('../ride/undo-toast.tsx')).UndoToast);

const SHOWN_MS = 4000;
const SHOWN_WITH_UNDO_MS = 20_000;

export function ToastArea(): VNode {
  const shown = toast.value;
  const hasHadRide = useRef(false);
  hasHadRide.current ||= rideView.value !== null;
  useEffect(() => {
    if (!shown) return;
    const timer = setTimeout(() => (toast.value = null), shown.undo ? SHOWN_WITH_UNDO_MS : SHOWN_MS);
    return () => clearTimeout(timer);
  }, [shown]);

  function undo(): void {
    toast.value = null;
    shown?.undo?.();
  }

  return (
    <div role="status">
      {shown && <ToastBar text={shown.text} undo={shown.undo && undo} />}
      {hasHadRide.current && <UndoToast />}
    </div>
  );
}
