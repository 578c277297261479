import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

const HOLD_MS = 1000;
/** A finger stays put; cloth wanders. */
const MOST_DRIFT_PX = 24;

/** The button is gone by the time the finger lifts, and the lift must not press what was under it. */
function ignoreLift(): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  addEventListener('click', (event) => event.detail > 0 && event.stopPropagation(), options);
  addEventListener('pointerdown', () => listening.abort(), options);
}

interface HoldButtonProps {
  class: string;
  describedBy?: string;
  /** Which pointers must hold. The keyboard and assistive technology never need to. */
  holdWith: 'none' | 'touch' | 'any';
  onActivate(): void;
  children: ComponentChildren;
}

/** A button that a brush against a pocket does not press. */
export function HoldButton({ class: className, describedBy, holdWith, onActivate, children }: HoldButtonProps): VNode {
  const [press, setPress] = useState<{ x: number; y: number } | null>(null);
  const lastPressNeededHold = useRef(false);

  useEffect(() => {
    if (!press) return;
    const release = (): void => setPress(null);
    const onMove = ({ clientX, clientY }: PointerEvent): void => {
      if (Math.hypot(clientX - press.x, clientY - press.y) > MOST_DRIFT_PX) release();
    };
    const timer = setTimeout(() => {
      release();
      ignoreLift();
      onActivate();
    }, HOLD_MS);
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener('pointermove', onMove, options);
    addEventListener('pointerdown', release, options);
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, [press]);

  function onPointerDown({ pointerType, isPrimary, clientX, clientY }: PointerEvent): void {
    lastPressNeededHold.current = holdWith === 'any' || (holdWith === 'touch' && pointerType === 'touch');
    if (lastPressNeededHold.current && isPrimary) setPress({ x: clientX, y: clientY });
  }

  return (
    <button
      class={`${className} hold${press ? ' held' : ''}`}
      aria-describedby={describedBy}
      onPointerDown={onPointerDown}
      onPointerUp={() => setPress(null)}
      onPointerCancel={() => setPress(null)}
      onPointerLeave={() => setPress(null)}
      onContextMenu={(event) => event.preventDefault()}
      onClick={({ detail }) => (detail === 0 || !lastPressNeededHold.current) && onActivate()}
    >
      {children}
    </button>
  );
}
