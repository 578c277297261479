import { Building2, Check, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  cities,
  removeCity,
  switchCity,
  addCity,
  cancelImport,
  importState,
  type CitySummary,
  type ImportState,
} from '../state/timetable/cities.ts';
import { recentre } from '../state/scene.ts';
import { city, timetableUpdate } from '../state/timetable/client.ts';
import { checkTimetable } from '../state/timetable/refresh.ts';
import { showToast } from '../state/toast.ts';
import { calendarDate, fileSize, joinDetails } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { Banner, Progress } from '../ui/states.tsx';
import { words } from '../words/index.ts';
import { describeWarning } from '../../gtfs/read/warnings.ts';
import { HOME_HREF } from '../state/address.ts';
import { FileButton } from '../ui/fields.tsx';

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

function AddCity(): VNode {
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

function CityRow({ summary: { id, name, sizeBytes, lastDate, nextDate, isSite } }: { summary: CitySummary }): VNode {
  const { cities: text, common, failures } = words.value;
  const [isAsking, setAsking] = useState(false);
  const isOpen = id === city.value?.id;
  return (
    <li>
      <div class="with-button">
        <button class="row" aria-current={isOpen} onClick={() => void switchCity(id).then(recentre)}>
          {isOpen ? <Check /> : <Building2 />}
          <span class="grow">
            <span class="name">{name}</span>{' '}
            <span class="detail">
              {joinDetails(
                isOpen && text.inUse,
                fileSize(sizeBytes),
                text.until(calendarDate(lastDate)),
                nextDate && text.nextFrom(calendarDate(nextDate)),
              )}
            </span>
          </span>
        </button>
        {!isSite && <IconButton icon={Trash2} label={text.removeNamed(name)} onClick={() => setAsking(true)} />}
      </div>
      {isAsking && (
        <Banner isWarning text={text.confirmRemove(name)}>
          <button class="button" onClick={() => void removeCity(id).catch(() => showToast(failures.storage))}>
            {text.remove}
          </button>
          <button class="button quiet" onClick={() => setAsking(false)}>
            {common.cancel}
          </button>
        </Banner>
      )}
    </li>
  );
}

function Update(): VNode | null {
  const { cities: text, timetable, common, failures } = words.value;
  const update = timetableUpdate.value;
  if (update.kind === 'none') return null;
  if (update.kind === 'downloading') return <Progress label={timetable.downloading} share={update.share} />;
  if (update.kind === 'waiting') return <Banner text={text.updateWaiting} />;
  const isOffer = update.kind === 'offered';
  return (
    <Banner
      text={
        isOffer ? text.updateOffered(fileSize(update.sizeBytes)) : `${text.updateFailed} ${failures[update.reason]}`
      }
    >
      <button class="button" onClick={() => void checkTimetable()}>
        {isOffer ? text.download : common.retry}
      </button>
    </Banner>
  );
}

export default function Cities(): VNode {
  const text = words.value.cities;
  const totalBytes = cities.value.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  return (
    <>
      <Header title={text.title} detail={totalBytes > 0 ? text.spaceUsed(fileSize(totalBytes)) : null} />
      <ul class="list">
        {cities.value.map((summary) => (
          <CityRow key={summary.id} summary={summary} />
        ))}
      </ul>
      <Update />
      <AddCity />
    </>
  );
}
