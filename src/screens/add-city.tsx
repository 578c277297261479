import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { describeWarning } from '../../gtfs/read/warnings.ts';
import { HOME_HREF } from '../state/address.ts';
import { addCity, cancelImport, importState, type ImportState } from '../state/timetable/cities.ts';
import { recentre } from '../state/scene.ts';
import { FileButton } from '../ui/fields.tsx';
import { Banner, Progress } from '../ui/states.tsx';
import { words } from '../words/index.ts';

function Outcome({ state }: { state: ImportState }): VNode | null {
  const { cities: text, failures } = words.value;
  if (state.kind === 'failed') {
    const reasons = { ...failures, ...text.importFailures, feed: state.message };
    return <Banner isWarning text={`${text.notAdded} ${reasons[state.reason]}`} />;
  }
  if (state.kind !== 'done') return null;
  return (
    <>
      <Banner text={text.added(state.name)}>
        <a class="button primary" href={HOME_HREF} onClick={recentre}>
          {text.open}
        </a>
      </Banner>
      {state.warnings.length > 0 && (
        <details class="notice warning alerts">
          <summary>{text.warningCount(state.warnings.length)}</summary>
          {state.warnings.map((warning) => (
            <p lang="en">{describeWarning(warning)}</p>
          ))}
        </details>
      )}
    </>
  );
}

export function AddCity(): VNode {
  const { cities: text, common } = words.value;
  const [url, setUrl] = useState('');
  const state = importState.value;

  function onSubmit(event: Event): void {
    event.preventDefault();
    void addCity(url);
  }

  return (
    <section>
      <h2>{text.add}</h2>
      <p class="footnote">{text.addHint}</p>
      <Outcome state={state} />
      {state.kind === 'downloading' || state.kind === 'compiling' || state.kind === 'saving' ? (
        <Progress label={text.steps[state.kind]} share={state.kind === 'saving' ? null : state.share}>
          <button class="button" disabled={state.kind === 'saving'} onClick={cancelImport}>
            {common.cancel}
          </button>
        </Progress>
      ) : (
        <>
          <div class="chips">
            <FileButton label={text.chooseFile} accept=".zip,application/zip" onChoose={(file) => void addCity(file)} />
          </div>
          <form class="pad address-form" onSubmit={onSubmit} noValidate>
            <label class="grow">
              <span class="detail">{text.address}</span>
              <input
                type="url"
                placeholder="https://…/gtfs.zip"
                value={url}
                onInput={({ currentTarget }) => setUrl(currentTarget.value)}
              />
            </label>
            <button class="button">{text.download}</button>
          </form>
        </>
      )}
    </section>
  );
}
