import { House, LocateFixed, MapPinned, Star, type LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ServedStop } from '../../../gtfs/types.ts';
import { prepareSearch, searchResults } from '../../actions/search.ts';
import { favourites, namedPlaces } from '../../state/saved/list.ts';
import { timetable } from '../../state/timetable/client.ts';
import { Answer, Empty } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { StopLabel } from '../../ui/rows.tsx';
import { words } from '../../words/index.ts';
import { Panel } from './panel.tsx';
import { endOfPlace } from './spots.ts';
import { HERE, type End, type Side } from './wish.ts';

async function favouriteStops(): Promise<ServedStop[]> {
  const saved = favourites.here.value.flatMap((item) =>
    item.kind === 'trip' ? item.legs[item.legs.length - 1].to : item.kind === 'route' ? [] : item.stop,
  );
  return (await Promise.all(saved.map((stop) => timetable.findStop(stop)))).filter((stop) => stop !== null);
}

/** With nothing typed: named places, then favourite and recent stops. */
async function choicesFor(typed: string): Promise<{ places: End[]; starred: ServedStop[]; stops: ServedStop[] }> {
  const named = namedPlaces.here.value.filter(({ name }) => name.toLowerCase().includes(typed.toLowerCase()));
  const starred = typed ? [] : await favouriteStops();
  const found = (await searchResults(typed)).flatMap((result) => (result.kind === 'stop' ? result.stop : []));
  const stops = [...new Map([...starred, ...found].map((stop) => [stop.id, stop])).values()];
  return { places: await Promise.all(named.map(endOfPlace)), starred, stops };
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
  const choices = useQuery(() => choicesFor(typed.trim()), [typed]);
  useEffect(prepareSearch, []);
  const action = (Icon: LucideIcon, label: string | undefined, onClick: () => void): VNode => (
    <button class="row action" onClick={onClick}>
      <Icon />
      <span class="name">{label}</span>
    </button>
  );
  return (
    <Panel title={text.questions[side]} isTall onClose={onClose}>
      <div class="pad">
        <input
          type="search"
          aria-label={text.searchStops}
          placeholder={text.searchStops}
          value={typed}
          maxLength={100}
          autofocus
          autocomplete="off"
          spellcheck={false}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      </div>
      {!typed && action(LocateFixed, text.here, () => onChoose({ where: HERE }))}
      {!typed && <div class="needs-map">{action(MapPinned, text.onMap, onUseMap)}</div>}
      <Answer to={choices}>
        {({ places, starred, stops }) =>
          places.length + stops.length === 0 ? (
            typed.trim() && <Empty text={search.noMatch(typed.trim())} />
          ) : (
            <ul class="list">
              {places.map((end) => (
                <li key={end.name}>{action(House, end.name, () => onChoose(end))}</li>
              ))}
              {stops.map((stop) => (
                <li key={stop.id}>
                  <button class="row" onClick={() => onChoose({ where: stop.id })}>
                    <StopLabel stop={stop} />
                    {starred.some(({ id }) => id === stop.id) && <Star />}
                  </button>
                </li>
              ))}
            </ul>
          )
        }
      </Answer>
    </Panel>
  );
}
