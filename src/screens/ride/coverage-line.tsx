import { Check as CheckIcon, ChevronRight, ShieldAlert, ShieldCheck, TriangleAlert, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { askLocation, askNotifications, enableSound } from '../../actions/ride.ts';
import { coverage, type Check } from '../../alarm/coverage.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { Modal } from '../../ui/modal.tsx';
import { words } from '../../words/index.ts';
import { KeepMusicSwitch, TestAlarmButton } from '../settings/alarm-controls.tsx';

/** What is wrong, and how to mend it. */
function problemOf({ id, state }: Check): readonly [string, string] | undefined {
  const problems: Record<string, readonly [string, string] | undefined> = words.value.coverage.problems[id];
  return problems[state];
}

function mendOf({ id, state }: Check): { label: string; mend(): unknown } | null {
  const text = words.value.coverage;
  if (id === 'location' && state === 'prompt') return { label: text.allowLocation, mend: askLocation };
  if (id === 'notifications' && state === 'prompt') return { label: text.allowNotifications, mend: askNotifications };
  if (id !== 'sound' || state === 'ok' || state === 'unsupported' || state === 'keeps-music') return null;
  return { label: words.value.ride.turnSoundOn, mend: enableSound };
}

function CheckRow({ check }: { check: Check }): VNode {
  const problem = problemOf(check);
  const action = mendOf(check);
  return (
    <li class={problem ? 'row check failed' : 'row check'}>
      {problem ? <TriangleAlert /> : <CheckIcon />}
      <span class="grow">
        <span class="name">{problem?.[0] ?? words.value.coverage.ok[check.id]}</span>{' '}
        {problem && <span class="detail">{problem[1]}</span>}
        {action && (
          <button class="button" onClick={() => void action.mend()}>
            {action.label}
          </button>
        )}
      </span>
    </li>
  );
}

function Checklist({ onClose }: { onClose(): void }): VNode {
  const text = words.value.coverage;
  return (
    <Modal class="panel" label={text.title} onDismiss={onClose}>
      <div class="header">
        <h2 class="grow">{text.title}</h2>
        <IconButton icon={X} label={words.value.common.close} onClick={onClose} />
      </div>
      <ul>
        {coverage.value.checks.map((check) => (
          <CheckRow key={check.id} check={check} />
        ))}
      </ul>
      <KeepMusicSwitch />
      <p class="footnote">{text.volume}</p>
      <div class="chips">
        <TestAlarmButton />
      </div>
    </Modal>
  );
}

export function CoverageLine(): VNode {
  const [isOpen, setOpen] = useState(false);
  const { level, checks } = coverage.value;
  const text = words.value.coverage;
  const failed = checks.filter(({ id, state }) => state !== 'ok' && id !== 'vibration');
  // Without sound nothing else matters.
  const worst = failed.find(({ id }) => id === 'sound' && level === 'poor') ?? failed.at(0);
  return (
    <>
      <button class={`row coverage ${level}`} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {level === 'full' ? <ShieldCheck /> : <ShieldAlert />}
        <span class="grow" aria-live="polite">
          <span class="name">{text.levels[level]}</span>{' '}
          <span class="detail">{worst ? problemOf(worst)?.[0] : text.allOn}</span>
        </span>
        <ChevronRight />
      </button>
      {isOpen && <Checklist onClose={() => setOpen(false)} />}
    </>
  );
}
