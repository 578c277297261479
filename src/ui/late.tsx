import type { ComponentType, FunctionComponent, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { asQuestion } from '../state/timetable/client.ts';
import { Failed } from './states.tsx';

type Late<Props> = FunctionComponent<Props> & { preload(): void };

/** A component whose code is fetched when it is first shown, to keep the first screen small. */
export function late<Props extends object>(load: () => Promise<ComponentType<Props>>): Late<Props> {
  let Loaded: ComponentType<Props> | undefined;
  const loadAndKeep = async (): Promise<void> => void (Loaded = await load());

  function Late(props: Props): VNode | null {
    const [outcome, setOutcome] = useState<'loaded' | 'failed'>();
    useLayoutEffect(() => {
      if (Loaded) return setOutcome('loaded');
      asQuestion(loadAndKeep()).then(
        () => setOutcome('loaded'),
        () => setOutcome('failed'),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    // A browser remembers a failed import until the page is loaded again.
    return outcome === 'failed' ? <Failed retry={() => location.reload()} /> : null;
  }

  // A failure is met again, and reported, when the component is shown.
  Late.preload = (): void => void loadAndKeep().catch(() => undefined);
  return Late;
}
