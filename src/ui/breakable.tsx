import type { VNode } from 'preact';

/** Lets a name such as "Boundary/Granville/Alma" wrap after its slashes rather than in mid-word. */
export function Breakable({ text }: { text: string }): VNode {
  return <>{text.split(/(?<=\/)/).flatMap((part, index) => (index === 0 ? [part] : [<wbr />, part]))}</>;
}
