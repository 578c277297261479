import type { ComponentChildren, VNode } from 'preact';
import { afterOtherQuestions } from '../state/timetable/client.ts';
import { Loading } from './states.tsx';
import { useQuery } from './use-query.ts';

/** Shows its children once their questions are answered, and only then what follows, so that nothing moves under a thumb. */
export function Settled({ children, then }: { children: ComponentChildren; then: ComponentChildren }): VNode {
  const isSettled = useQuery(afterOtherQuestions, []).status !== 'loading';
  return (
    <>
      <div hidden={!isSettled}>{children}</div>
      {isSettled ? then : <Loading />}
    </>
  );
}
