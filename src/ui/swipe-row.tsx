import { Trash2 } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { IconButton } from './icon-button.tsx';

const STARTS_AFTER_PX = 12;
const DELETES_AFTER_PX = 96;

interface SwipeRowProps {
  deleteLabel: string;
  onDelete(): void;
  children: ComponentChildren;
}

/** A row that is deleted by a swipe to the left, or by its button. */
export function SwipeRow({ deleteLabel, onDelete, children }: SwipeRowProps): VNode {
  const [pulledPx, setPulledPx] = useState(0);
  const gesture = useRef({ startX: NaN, isSwipe: false });

  function onPointerMove({ clientX, pointerId, currentTarget }: PointerEvent & { currentTarget: HTMLElement }): void {
    const movedPx = gesture.current.startX - clientX;
    if (Number.isNaN(movedPx)) return;
    if (movedPx > STARTS_AFTER_PX && !gesture.current.isSwipe) {
      gesture.current.isSwipe = true;
      currentTarget.setPointerCapture(pointerId);
    }
    if (gesture.current.isSwipe) setPulledPx(Math.max(0, movedPx));
  }

  function letGo(): void {
    gesture.current.startX = NaN;
    setPulledPx(0);
  }

  return (
    <li class={pulledPx > 0 ? 'swipe pulled' : 'swipe'}>
      <Trash2 />
      <div
        class="with-button"
        style={{ translate: `${-pulledPx}px` }}
        onPointerDown={({ clientX }) => (gesture.current = { startX: clientX, isSwipe: false })}
        onPointerMove={onPointerMove}
        onPointerUp={({ clientX }) => {
          if (gesture.current.startX - clientX > DELETES_AFTER_PX) onDelete();
          letGo();
        }}
        onPointerCancel={letGo}
        onDragStart={(event) => event.preventDefault()}
        onClickCapture={(event) => {
          if (!gesture.current.isSwipe || event.detail === 0) return;
          event.preventDefault();
          event.stopPropagation();
        }}
      >
        {children}
        <IconButton icon={Trash2} label={deleteLabel} onClick={onDelete} />
      </div>
    </li>
  );
}
