import type { VNode } from 'preact';
import { PHONE_MAX_STOPS } from '../../../gtfs/area.ts';
import { describeWarning } from '../../../gtfs/read/warnings.ts';
import { MAX_ZIP_BYTES } from '../../shared/library.ts';
import { HOME_HREF } from '../../state/address.ts';
import { recentre } from '../../state/scene.ts';
import { addCity, cancelImport, importState, type ImportState } from '../../state/timetable/cities.ts';
import type { ImportFailure } from '../../state/timetable/feed-zip.ts';
import { FileButton } from '../../ui/fields.tsx';
import { Banner, Progress } from '../../ui/states.tsx';
import { fileSize } from '../../words/format.ts';
import { words } from '../../words/index.ts';
import { ChooseArea } from './choose-area.tsx';

interface ImportStatusProps {
  /** Another address of the same zip, which a person can fetch though a page cannot. */
  agencyUrl?: string | null;
  /** It has the screen to itself, so it must offer every way on. */
  isAlone?: boolean;
}

export function failureText({ reason, message }: { reason: ImportFailure; message: string }): string {
  const { cities: text, failures } = words.value;
  return {
    ...failures,
    ...text.importFailures,
    'too-large': text.tooLarge(fileSize(MAX_ZIP_BYTES)),
    'too-many-stops': text.tooManyStops(PHONE_MAX_STOPS),
    feed: message,
  }[reason];
}

export function ZipButton(): VNode {
  const label = words.value.cities.chooseFile;
  return <FileButton label={label} accept=".zip,application/zip" onChoose={(file) => void addCity(file)} />;
}

function NotAdded({
  state,
  agencyUrl,
  isAlone,
}: ImportStatusProps & { state: ImportState & { kind: 'failed' } }): VNode {
  const { cities: text, common } = words.value;
  const { reason, url, oversized } = state;
  const isRefused = url !== undefined && (reason === 'blocked' || reason === 'server');
  const remedy = isRefused ? text.fetchYourself : oversized ? text.area.remedy : '';
  return (
    <>
      <Banner isWarning text={`${text.notAdded} ${failureText(state)} ${remedy}`}>
        {isRefused && (
          <a class="button" href={agencyUrl ?? url} target="_blank" rel="noreferrer">
            {text.downloadZip}
          </a>
        )}
        {isRefused && isAlone && <ZipButton />}
        {url && isAlone && reason !== 'too-large' && (
          <button class="button" onClick={() => void addCity(url)}>
            {common.retry}
          </button>
        )}
        {(isAlone || oversized) && (
          <button class="button quiet" onClick={cancelImport}>
            {common.cancel}
          </button>
        )}
      </Banner>
      {oversized && <ChooseArea oversized={oversized} />}
    </>
  );
}

export function ImportStatus(props: ImportStatusProps): VNode | null {
  const { cities: text, common } = words.value;
  const state = importState.value;
  if (state.kind === 'idle') return null;
  if (state.kind === 'failed') return <NotAdded state={state} {...props} />;
  if (state.kind !== 'done')
    return (
      <Progress label={text.steps[state.kind]} share={state.kind === 'saving' ? null : state.share}>
        <button class="button" disabled={state.kind === 'saving'} onClick={cancelImport}>
          {common.cancel}
        </button>
      </Progress>
    );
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
