import type { ComponentType, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { asQuestion } from '../state/timetable/client.ts';
import { Failed } from './states.tsx';

/** A component whose code is fetched when it is first shown, to keep the first screen small. */
export function late<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return function Late(props: Props): VNode | null {
    const [outcome, setOutcome] = useState<'loaded' | 'failed'>();
    useLayoutEffect(() => {
      if (Loaded) return setOutcome('loaded');
      asQuestion(load()).then(
        (component) => {
          Loaded = component;
          setOutcome('loaded');
        },
        () => setOutcome('failed'),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    // A browser remembers a failed import until the page is loaded again.
    return outcome === 'failed' ? <Failed retry={() => location.reload()} /> : null;
  };
}
