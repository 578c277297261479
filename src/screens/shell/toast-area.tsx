import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { toast } from '../../state/toast.ts';
import { firstWords } from '../../words/first.ts';

const SHOWN_MS = 4000;
const SHOWN_WITH_UNDO_MS = 20_000;

export function ToastArea(): VNode {
  const shown = toast.value;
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
      {shown && (
        <div class="toast">
          <span class="grow">{shown.text}</span>
          {shown.undo && <button onClick={undo}>{firstWords.value.common.undo}</button>}
        </div>
      )}
    </div>
  );
}
