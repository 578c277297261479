import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';

const APP_NAME = 'Time Your Trip';

let isFirstScreen = true;

interface HeadingProps {
  title?: string;
  isHidden?: boolean;
  children?: ComponentChildren;
}

/** A screen's one top heading. It names the page, and takes the focus as the screen opens. */
export function Heading({ title, isHidden, children }: HeadingProps): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    if (!isFirstScreen) heading.current?.focus({ preventScroll: true });
    isFirstScreen = false;
  }, []);
  useEffect(() => void (document.title = title ? `${title} · ${APP_NAME}` : APP_NAME), [title]);
  return (
    <h1 ref={heading} tabIndex={-1} class={isHidden ? 'unseen' : undefined}>
      {children ?? title ?? APP_NAME}
    </h1>
  );
}
