import type { ComponentChildren, VNode } from 'preact';
import type { Query } from './use-query.ts';
import { firstWords } from '../words/first.ts';

export function Loading(): VNode {
  return (
    <div class="skeleton" role="status" aria-label={firstWords.value.common.loading}>
      <div />
      <div />
      <div />
    </div>
  );
}

export function Empty({ text, children }: { text: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <p role="status">{text}</p>
      {children}
    </div>
  );
}

export function Failed({ text, retry }: { text?: string; retry(): void }): VNode {
  return (
    <div class="empty">
      <p role="alert">{text ?? firstWords.value.common.failed}</p>
      <button class="button" onClick={retry}>
        {firstWords.value.common.retry}
      </button>
    </div>
  );
}

interface AnswerProps<Value> {
  to: Query<Value>;
  children(value: Value): ComponentChildren;
}

export function Answer<Value>({ to: query, children }: AnswerProps<Value>): VNode {
  if (query.status === 'loading') return <Loading />;
  if (query.status === 'failed') return <Failed retry={query.retry} />;
  return <>{children(query.value)}</>;
}

interface NoticeProps {
  text: string;
  isWarning?: boolean;
  children?: ComponentChildren;
}

export function Banner({ text, isWarning, children }: NoticeProps): VNode {
  return (
    <div class={isWarning ? 'notice warning' : 'notice'}>
      <p role="status">{text}</p>
      {children}
    </div>
  );
}

interface ProgressProps {
  label: string;
  share: number | null;
  children?: ComponentChildren;
}

export function Progress({ label, share, children }: ProgressProps): VNode {
  return (
    <div class="progress">
      <label class="grow">
        {label}
        {share === null ? <progress /> : <progress value={share} />}
      </label>
      {children}
    </div>
  );
}
