import { Building2, Check, Pencil, Search, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  addCity,
  cities,
  importState,
  removeCity,
  renameCity,
  switchCity,
  type CitySummary,
} from '../state/timetable/cities.ts';
import { recentre } from '../state/scene.ts';
import { city, timetableUpdate } from '../state/timetable/client.ts';
import { cancelFeedUpdate, feedUpdate, followFeed } from '../state/timetable/follow-feed.ts';
import { checkTimetable } from '../state/timetable/refresh.ts';
import { showToast } from '../state/toast.ts';
import { calendarDate, fileSize, joinDetails } from '../words/format.ts';
import { Header } from '../ui/header.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { Banner, Progress } from '../ui/states.tsx';
import { words } from '../words/index.ts';
import { hrefOf } from '../state/address.ts';
import { failureText, ImportStatus, ZipButton } from './cities/import-status.tsx';

function AddCity(): VNode {
  const text = words.value.cities;
  const [url, setUrl] = useState('');
  const isBusy = ['downloading', 'compiling', 'saving'].includes(importState.value.kind);

  function onSubmit(event: Event): void {
    event.preventDefault();
    void addCity(url);
  }

  return (
    <section>
      <h2>{text.add}</h2>
      <ImportStatus />
      {!isBusy && (
        <>
          <div class="chips">
            <a class="button primary" href={hrefOf(['find-city'])}>
              <Search />
              {text.find.title}
            </a>
          </div>
          <p class="footnote">{text.addHint}</p>
          <div class="chips">
            <ZipButton />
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

function Rename({ summary, onDone }: { summary: CitySummary; onDone(): void }): VNode {
  const { cities: text, failures } = words.value;
  const [name, setName] = useState(summary.name);

  function onSubmit(event: Event): void {
    event.preventDefault();
    renameCity(summary.id, name).then(onDone, () => showToast(failures.storage));
  }

  return (
    <form class="pad address-form" onSubmit={onSubmit}>
      <label class="grow">
        <span class="detail">{text.name}</span>
        <input type="text" maxLength={60} value={name} onInput={({ currentTarget }) => setName(currentTarget.value)} />
      </label>
      <button class="button">{text.rename}</button>
    </form>
  );
}

function CityRow({ summary }: { summary: CitySummary }): VNode {
  const { id, name, sizeBytes, lastDate, nextDate, isSite, isFollowed } = summary;
  const [isRenaming, setRenaming] = useState(false);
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
                isFollowed && text.followed,
              )}
            </span>
          </span>
        </button>
        {!isSite && (
          <IconButton icon={Pencil} label={text.renameNamed(name)} onClick={() => setRenaming(!isRenaming)} />
        )}
        {!isSite && <IconButton icon={Trash2} label={text.removeNamed(name)} onClick={() => setAsking(true)} />}
      </div>
      {isRenaming && <Rename summary={summary} onDone={() => setRenaming(false)} />}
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

function FeedUpdate(): VNode | null {
  const { cities: text, common } = words.value;
  const update = feedUpdate.value;
  if (!update || update.cityId !== city.value?.id) return null;
  const fetchButton = (label: string): VNode => (
    <button class="button" onClick={() => void followFeed({ isAsked: true })}>
      {label}
    </button>
  );
  if (update.kind === 'failed')
    return <Banner text={`${text.updateFailed} ${failureText(update)}`}>{fetchButton(common.retry)}</Banner>;
  if (update.kind === 'offered') {
    const size = update.sizeBytes ? fileSize(update.sizeBytes) : text.unknownSize;
    return <Banner text={text.updateOffered(size)}>{fetchButton(text.download)}</Banner>;
  }
  return (
    <Progress label={text.steps[update.kind]} share={update.share}>
      <button class="button" onClick={cancelFeedUpdate}>
        {common.cancel}
      </button>
    </Progress>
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
      <FeedUpdate />
      <AddCity />
    </>
  );
}
