import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { basemapState, cancelBasemap, removeBasemap, saveBasemap } from '../../state/basemap.ts';
import { fileSize } from '../../words/format.ts';
import { Banner, Progress } from '../../ui/states.tsx';
import { words } from '../../words/index.ts';

export function SavedMap(): VNode | null {
  const { map: text, common, failures } = words.value;
  const state = basemapState.value;
  if (state.kind === 'none') return null;
  if (state.kind === 'saving') {
    return (
      <Progress label={text.saving} share={state.share}>
        <button class="button" onClick={cancelBasemap}>
          {common.cancel}
        </button>
      </Progress>
    );
  }
  const offeredBytes = state.kind === 'saved' ? state.newerBytes : state.sizeBytes;
  return (
    <>
      {state.kind === 'failed' && <Banner isWarning text={`${text.saveFailed} ${failures[state.reason]}`} />}
      {state.kind === 'saved' && (
        <div class="row field">
          <p role="status">{text.saved(fileSize(state.sizeBytes))}</p>
          <button class="button" onClick={() => void removeBasemap()}>
            {text.remove}
          </button>
        </div>
      )}
      {offeredBytes !== null && (
        <button class="row action" onClick={() => void saveBasemap()}>
          <Download />
          <span class="grow">
            <span class="name">{state.kind === 'saved' ? text.update : text.save}</span>{' '}
            <span class="detail">{text.saveHint(fileSize(offeredBytes))}</span>
          </span>
        </button>
      )}
    </>
  );
}
