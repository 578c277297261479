import { LocateFixed } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ListedFeed } from '../../../gtfs/catalogue/list.ts';
import type { LatLon } from '../../../gtfs/types.ts';
import { reasonOf, type FailureReason } from '../../shared/library.ts';
import { hrefOf } from '../../state/address.ts';
import { locationAccess, riderPoint } from '../../state/position.ts';
import { addCity, cancelImport, importState } from '../../state/timetable/cities.ts';
import { feedListUrl, openFeedFinder, type FeedFinder } from '../../state/timetable/feed-list.ts';
import { FilterField } from '../../ui/fields.tsx';
import { Header } from '../../ui/header.tsx';
import { Empty, Failed, Progress } from '../../ui/states.tsx';
import { WithLocation } from '../../ui/with-location.tsx';
import { language } from '../../words/first.ts';
import { joinDetails } from '../../words/format.ts';
import { words } from '../../words/index.ts';
import { ImportStatus } from './import-status.tsx';
import './cities.css';

function countryName(code: string): string | undefined {
  return /^[A-Z]{2}$/.test(code) ? new Intl.DisplayNames(language.value, { type: 'region' }).of(code) : code;
}

function FeedDetails({ feed: { name, place, country, licenceUrl } }: { feed: ListedFeed }): VNode {
  const text = words.value.cities.find;
  return (
    <span class="grow listed-feed">
      <span class="name">{name}</span> <span class="detail">{joinDetails(place, countryName(country))}</span>{' '}
      {licenceUrl ? (
        <a href={licenceUrl} target="_blank" rel="noreferrer">
          {text.licenceAt(new URL(licenceUrl).hostname.replace(/^www\./, ''))}
        </a>
      ) : (
        <span class="detail">{text.noLicence}</span>
      )}
    </span>
  );
}

interface FeedsProps {
  finder: FeedFinder;
  typed: string;
  near: LatLon | null;
  onChoose(feed: ListedFeed): void;
}

function Feeds({ finder, typed, near, onChoose }: FeedsProps): VNode {
  const { cities, failures } = words.value;
  const text = cities.find;
  const [found, setFound] = useState<ListedFeed[] | FailureReason | null>(null);
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    void finder
      .find(typed, near)
      .catch((error: unknown) => reasonOf(error, 'server'))
      .then((answer) => isCurrent && setFound(answer));
    return () => void (isCurrent = false);
  }, [typed, near, attempt]);

  function retry(): void {
    setFound(null);
    setAttempt(attempt + 1);
  }

  if (found === null) return <Progress label={text.loading} share={null} />;
  if (typeof found === 'string') return <Failed text={`${text.failed} ${failures[found]}`} retry={retry} />;
  if (found.length === 0) return <Empty text={typed ? text.noMatch(typed) : text.noneNear} />;
  return (
    <ul class="list">
      {found.map((feed) => (
        <li key={feed.id} class="with-button">
          <div class="row">
            <FeedDetails feed={feed} />
          </div>
          <button class="button" aria-label={text.addNamed(feed.name)} onClick={() => onChoose(feed)}>
            {text.add}
          </button>
        </li>
      ))}
    </ul>
  );
}

export default function FindCity(): VNode {
  const text = words.value.cities.find;
  const finder = useMemo(openFeedFinder, []);
  const [typed, setTyped] = useState('');
  const [wantsNear, setWantsNear] = useState(locationAccess.peek() === 'granted');
  // The position when the screen opened, so that results do not move under a rider who is walking.
  const [near] = useState(riderPoint.peek());
  const [chosen, setChosen] = useState<ListedFeed | null>(null);
  useEffect(() => {
    // An earlier outcome would stand in place of the search, but a zip that waits for its area is worth keeping.
    const earlier = importState.value;
    if (earlier.kind === 'done' || (earlier.kind === 'failed' && !earlier.oversized)) cancelImport();
    return finder.close;
  }, []);

  function onChoose(feed: ListedFeed): void {
    setChosen(feed);
    void addCity(feed.downloadUrl);
  }

  if (importState.value.kind !== 'idle')
    return (
      <>
        <Header title={text.title} />
        {chosen && (
          <div class="row">
            <FeedDetails feed={chosen} />
          </div>
        )}
        <ImportStatus agencyUrl={chosen?.agencyUrl} isAlone />
      </>
    );
  return (
    <>
      <Header title={text.title} />
      <FilterField label={text.label} value={typed} onInput={setTyped} />
      {typed.trim() ? (
        <Feeds finder={finder} typed={typed.trim()} near={near} onChoose={onChoose} />
      ) : wantsNear ? (
        <section>
          <h2>{text.near}</h2>
          <WithLocation reason={text.whyLocation}>
            {(point) => <Feeds finder={finder} typed="" near={point} onChoose={onChoose} />}
          </WithLocation>
        </section>
      ) : (
        <button class="row action" onClick={() => setWantsNear(true)}>
          <LocateFixed />
          <span class="grow">
            <span class="name">{words.value.home.useLocation}</span> <span class="detail">{text.whyLocation}</span>
          </span>
        </button>
      )}
      <p class="footnote">{text.source(feedListUrl().hostname)}</p>
      <div class="chips">
        <a class="button" href={hrefOf(['cities'])}>
          {text.notListed}
        </a>
      </div>
    </>
  );
}
