import type { VNode } from 'preact';
import { HOME_HREF } from '../state/address.ts';
import { Header } from '../ui/header.tsx';
import { Empty } from '../ui/states.tsx';
import { words } from '../words/index.ts';

export default function NotFound({
  what = 'page',
}: {
  what?: 'page' | 'stop' | 'route' | 'trip';
  address?: unknown;
}): VNode {
  const text = words.value.notFound;
  return (
    <>
      <Header title={text.title} />
      <Empty text={text[what]}>
        <a class="button" href={HOME_HREF}>
          {text.home}
        </a>
      </Empty>
    </>
  );
}
