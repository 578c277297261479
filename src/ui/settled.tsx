import type { ComponentChildren, VNode } from 'preact';
import { afterOtherQuestions } from '../state/timetable/client.ts';
import { Loading } from './states.tsx';
import { useQuery } from './use-query.ts';

interface SettledProps {
  children: ComponentChildren;
  then: ComponentChildren;
  /** For something other than the timetable's answers. */
  isWaiting?: boolean;
}

/** Shows its children once their questions are answered, and only then what follows: so nothing moves under a thumb. */
export function Settled({ children, then, isWaiting }: SettledProps): VNode {
  const isSettled = useQuery(afterOtherQuestions, []).status !== 'loading' && !isWaiting;
  return (
    <>
      <div hidden={!isSettled}>{children}</div>
      {isSettled ? then : <Loading />}
    </>
  );
}
