import { House, LocateFixed, MapPinned, Star, type LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Found } from '../../../gtfs/places/search.ts';
import type { ServedStop } from '../../../gtfs/types.ts';
import { prepareSearch, searchResults } from '../../actions/search.ts';
import { placeSearch } from '../../state/place-search.ts';
import { favourites, namedPlaces } from '../../state/saved/list.ts';
import { timetable } from '../../state/timetable/client.ts';
import { FilterField } from '../../ui/fields.tsx';
import { Answer, Empty } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { StopLabel } from '../../ui/rows.tsx';
import { words } from '../../words/index.ts';
import { PlaceLabel, PlacesNote } from './map-places.tsx';
import { Panel } from './panel.tsx';
import { endOfPlace } from './spots.ts';
import { HERE, whereOf, type End, type Side } from './wish.ts';

async function favouriteStops(): Promise<ServedStop[]> {
  const saved = favourites.here.value.flatMap((item) =>
    item.kind === 'trip' ? item.legs[item.legs.length - 1].to : item.kind === 'route' ? [] : item.stop,
  );
  return (await Promise.all(saved.map((stop) => timetable.findStop(stop)))).filter((stop) => stop !== null);
}

/** With nothing typed: named places, then favourite and recent stops. */
async function choicesFor(typed: string): Promise<{ places: End[]; starred: ServedStop[]; found: Found[] }> {
  const named = namedPlaces.here.value.filter(({ name }) => name.toLowerCase().includes(typed.toLowerCase()));
  const starred = typed ? [] : await favouriteStops();
  const results = await searchResults(typed);
  const starredOnce = [...new Map(starred.map((stop) => [stop.id, stop])).values()];
  const found: Found[] = [
    ...starredOnce.map((stop) => ({ kind: 'stop' as const, stop })),
    ...results.filter(
      (one) => one.kind === 'place' || (one.kind === 'stop' && !starred.some(({ id }) => id === one.stop.id)),
    ),
  ];
  return { places: await Promise.all(named.map(endOfPlace)), starred, found };
}

interface EndPickerProps {
  side: Side;
  onChoose(end: End): void;
  onUseMap(): void;
  onClose(): void;
}

export function EndPicker({ side, onChoose, onUseMap, onClose }: EndPickerProps): VNode {
  const { journeys: text, search } = words.value;
  const [typed, setTyped] = useState('');
  const choices = useQuery(() => choicesFor(typed.trim()), [typed, placeSearch.value]);
  useEffect(prepareSearch, []);
  const action = (Icon: LucideIcon, label: string | undefined, onClick: () => void): VNode => (
    <button class="row action" onClick={onClick}>
      <Icon />
      <span class="name">{label}</span>
    </button>
  );
  return (
    <Panel title={text.questions[side]} isTall onClose={onClose}>
      <FilterField label={text.searchStops} value={typed} autofocus onInput={setTyped} />
      {!typed && action(LocateFixed, text.here, () => onChoose({ where: HERE }))}
      {!typed && <div class="needs-map">{action(MapPinned, text.onMap, onUseMap)}</div>}
      <Answer to={choices}>
        {({ places, starred, found }) =>
          places.length + found.length === 0 ? (
            typed.trim() && <Empty text={search.noMatch(typed.trim())} />
          ) : (
            <ul class="list">
              {places.map((end) => (
                <li key={end.name}>{action(House, end.name, () => onChoose(end))}</li>
              ))}
              {found.map((one) =>
                one.kind === 'place' ? (
                  <li key={`${one.place.name} ${whereOf(one.place)} ${one.place.category}`}>
                    <button class="row" onClick={() => onChoose({ where: whereOf(one.place), name: one.place.name })}>
                      <PlaceLabel place={one.place} />
                    </button>
                  </li>
                ) : (
                  one.kind === 'stop' && (
                    <li key={one.stop.id}>
                      <button class="row" onClick={() => onChoose({ where: one.stop.id })}>
                        <StopLabel stop={one.stop} />
                        {starred.some(({ id }) => id === one.stop.id) && <Star />}
                      </button>
                    </li>
                  )
                ),
              )}
            </ul>
          )
        }
      </Answer>
      {typed.trim() && <PlacesNote isAnyShown={choices.value?.found.some(({ kind }) => kind === 'place') ?? false} />}
    </Panel>
  );
}
