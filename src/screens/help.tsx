import { Play } from 'lucide-preact';
import type { VNode } from 'preact';
import { tryRide } from '../actions/demo.ts';
import { Header } from '../ui/header.tsx';
import { words } from '../words/index.ts';
import { TestAlarmButton } from './settings/alarm-controls.tsx';

export default function Help(): VNode {
  const { help: text, home } = words.value;
  return (
    <>
      <Header title={text.title} />
      <div class="chips">
        <button class="button primary" onClick={() => void tryRide()}>
          <Play />
          {home.tryRide}
        </button>
        <TestAlarmButton />
      </div>
      <div class="prose">
        {Object.values(text.topics).map(([question, answer]) => (
          <>
            <h2>{question}</h2>
            <p>{answer}</p>
          </>
        ))}
      </div>
    </>
  );
}
