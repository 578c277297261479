import { ChevronLeft } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { goBack } from '../state/router.ts';
import { Breakable } from './breakable.tsx';
import { Heading } from './heading.tsx';
import { IconButton } from './icon-button.tsx';
import { RouteBadge, type BadgedRoute } from './route-badge.tsx';
import './styles/late.css';
import { words } from '../words/index.ts';

interface HeaderProps {
  /** Left out while it is loading. */
  title: string | undefined;
  route?: BadgedRoute | null;
  detail?: string | null;
  children?: ComponentChildren;
}

export function Header({ title = words.value.common.loading, route, detail, children }: HeaderProps): VNode {
  return (
    <header class="header">
      <IconButton icon={ChevronLeft} label={words.value.common.back} onClick={goBack} />
      <div class="grow">
        <Heading title={route ? `${route.name} ${title}` : title}>
          {route && <RouteBadge route={route} />} <Breakable text={title} />
        </Heading>
        {detail && (
          <p class="detail">
            <Breakable text={detail} />
          </p>
        )}
      </div>
      {children}
    </header>
  );
}
