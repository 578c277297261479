import type { VNode } from 'preact';
import type { Toast } from '../state/toast.ts';
import { firstWords } from '../words/first.ts';

export function ToastBar({ text, undo }: Toast): VNode {
  return (
    <div class="toast">
      <span class="grow">{text}</span>
      {undo && <button onClick={undo}>{firstWords.value.common.undo}</button>}
    </div>
  );
}
