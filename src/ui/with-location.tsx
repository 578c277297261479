import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LatLon } from '../../gtfs/types.ts';
import { askLocation, followPosition, locationAccess, riderPoint } from '../state/position.ts';
import { Empty, Failed } from './states.tsx';
import { words } from '../words/index.ts';

const SLOW_MS = 15_000;

interface WithLocationProps {
  /** Shown beside the browser's own prompt. */
  reason: string;
  children(point: LatLon): VNode;
}

export function WithLocation({ reason, children }: WithLocationProps): VNode {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => followPosition({ ask: true }), []);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), SLOW_MS);
    return () => clearTimeout(timer);
  }, []);

  const text = words.value.location;
  const access = locationAccess.value;
  if (access === 'denied' || access === 'unavailable') return <Failed text={text[access]} retry={askLocation} />;
  if (riderPoint.value) return children(riderPoint.value);
  if (access === 'prompt') return <Empty text={reason} />;
  return <Empty text={isSlow ? text.unavailable : text.finding} />;
}
