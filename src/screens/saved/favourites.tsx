import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { keyOf } from '../../state/saved/choices.ts';
import { removeFavourite } from '../../state/saved/favourites.ts';
import { favourites, recents } from '../../state/saved/list.ts';
import { clearRecents } from '../../state/saved/recents.ts';
import { forgetJourneys } from '../../state/saved/usual.ts';
import { exportFavourites, importFavourites, savedCount } from '../../state/saved/backup.ts';
import { loadState } from '../../state/timetable/client.ts';
import { FileButton } from '../../ui/fields.tsx';
import { Header } from '../../ui/header.tsx';
import { Settled } from '../../ui/settled.tsx';
import { Empty, Failed, Loading, Banner } from '../../ui/states.tsx';
import { SwipeRow } from '../../ui/swipe-row.tsx';
import { words } from '../../words/index.ts';
import { PlaceList } from '../journeys/places.tsx';
import { RecentJourneys } from './home-saved.tsx';
import { savedName, SavedRow } from './saved-row.tsx';

function FavouriteList(): VNode {
  const text = words.value.favourites;
  if (favourites.status.value === 'loading') return <Loading />;
  if (favourites.status.value === 'failed')
    return <Failed text={text.unreadable} retry={() => void favourites.load()} />;
  if (favourites.all.value.length === 0) return <Empty text={text.none} />;
  return (
    <ul class="list">
      {favourites.all.value.map((item) => (
        <SwipeRow
          key={keyOf(item)}
          deleteLabel={text.delete(savedName(item))}
          onDelete={() => void removeFavourite(item)}
        >
          <SavedRow item={item} />
        </SwipeRow>
      ))}
    </ul>
  );
}

function Manage(): VNode {
  const text = words.value.favourites;
  const [outcome, setOutcome] = useState<string>();
  return (
    <>
      <h2>{text.manage}</h2>
      <p class="footnote">{text.manageHint}</p>
      {outcome && <Banner text={outcome} />}
      <div class="chips">
        <button class="button" disabled={savedCount() === 0} onClick={exportFavourites}>
          {text.export}
        </button>
        <FileButton
          label={text.import}
          accept=".json,application/json"
          onChoose={(file) => void importFavourites(file).then(setOutcome)}
        />
        {recents.all.value.length > 0 && (
          <button class="button" onClick={() => void Promise.all([clearRecents(), forgetJourneys()])}>
            {text.clearRecent}
          </button>
        )}
      </div>
    </>
  );
}

export default function Favourites(): VNode {
  return (
    <>
      <Header title={words.value.saved.favourites} />
      {loadState.value.kind === 'opening' ? (
        <Loading />
      ) : (
        <Settled then={<Manage />}>
          <FavouriteList />
          <PlaceList />
          <RecentJourneys />
        </Settled>
      )}
    </>
  );
}
