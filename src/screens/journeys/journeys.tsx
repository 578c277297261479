import { ArrowUpDown, ChevronLeft } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { riderPoint } from '../../state/position.ts';
import { goBack, replaceWith } from '../../state/router.ts';
import { city } from '../../state/timetable/client.ts';
import { Heading } from '../../ui/heading.tsx';
import { IconButton } from '../../ui/icon-button.tsx';
import { Banner, Empty, Failed, Loading } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { useScene } from '../../ui/use-scene.ts';
import { WithLocation } from '../../ui/with-location.tsx';
import { words } from '../../words/index.ts';
import type { ScreenProps } from '../shell/screens.ts';
import { EndPicker } from './end-picker.tsx';
import { NamePlace } from './places.tsx';
import { Results } from './results.tsx';
import { endName, findSpot, type Spot } from './spots.ts';
import { WishFields } from './wish-fields.tsx';
import { wishZone } from './wish-zone.ts';
import { HERE, readWish, whereOf, wishHref, type End, type Side, type Wish } from './wish.ts';

const SIDES = ['from', 'to'] as const;

function MapChoice({ side, onChoose, onCancel }: { side: Side; onChoose(end: End): void; onCancel(): void }): VNode {
  useScene(() => ({ onPointTap: (point) => onChoose({ where: whereOf(point) }) }), [onChoose]);
  useEffect(() => scrollTo(0, 0), []);
  return (
    <Banner text={words.value.journeys.tapMap[side]}>
      <button class="button" onClick={onCancel}>
        {words.value.common.cancel}
      </button>
    </Banner>
  );
}

export default function Journeys({ address }: ScreenProps): VNode {
  const { journeys: text, common } = words.value;
  const wish = readWish(address.query);
  const [choosing, setChoosing] = useState<{ side: Side; isOnMap?: boolean } | null>(
    wish.to.where ? null : { side: 'to' },
  );
  const endsKey = JSON.stringify([wish.from.where, wish.to.where]);
  const query = useQuery(
    async () => ({ endsKey, from: await findSpot(wish.from), to: await findSpot(wish.to) }),
    [endsKey],
  );
  // The answer about the ends that were chosen before must not be planned for.
  const found = query.value?.endsKey === endsKey ? query.value : null;
  const zone = city.value?.info.zone;
  if (!zone) return <Loading />;

  const change = (changed: Partial<Wish>): void => replaceWith(wishHref({ ...wish, ...changed }));
  function choose(side: Side, end: End): void {
    setChoosing(null);
    change({ [side]: end });
  }
  const chooseButton = (side: Side, label: string): VNode => (
    <button class="button" onClick={() => setChoosing({ side })}>
      {label}
    </button>
  );

  const body = (): VNode => {
    if (choosing?.isOnMap)
      return (
        <MapChoice
          side={choosing.side}
          onChoose={(end) => choose(choosing.side, end)}
          onCancel={() => setChoosing(null)}
        />
      );
    if (query.status === 'failed') return <Failed retry={query.retry} />;
    if (!found) return <Loading />;
    const missing = SIDES.find((side) => !found[side] && wish[side].where !== HERE);
    if (missing)
      return (
        <Empty text={wish[missing].where ? text.endIsUnknown : text.chooseEnd}>
          {chooseButton(missing, text.questions[missing])}
        </Empty>
      );
    if (wish.from.where === wish.to.where) return <Empty text={text.samePlace} />;
    const results = (from: Spot, to: Spot): VNode => (
      <Results
        key={wishHref(wish)}
        wish={wish}
        spots={{ from, to }}
        zone={zone}
        onChange={change}
        after={<NamePlace spot={to} onNamed={(name) => found.to && change({ to: { ...wish.to, name } })} />}
      />
    );
    if (found.from && found.to) return results(found.from, found.to);
    return (
      <>
        <WithLocation reason={text.whyLocation}>{(here) => results(found.from ?? here, found.to ?? here)}</WithLocation>
        {!riderPoint.value && <p class="instead">{chooseButton(found.from ? 'to' : 'from', text.chooseInstead)}</p>}
      </>
    );
  };

  return (
    <>
      <Heading title={text.title} isHidden />
      <div class="journey-ends">
        <IconButton icon={ChevronLeft} label={common.back} onClick={goBack} />
        <div class="grow">
          {SIDES.map((side) => (
            <button class="row" aria-haspopup="dialog" onClick={() => setChoosing({ side })}>
              <span class="detail">{text.ends[side]}</span>{' '}
              <span class="name">{found && endName(wish[side], found[side])}</span>
            </button>
          ))}
        </div>
        {wish.to.where && (
          <IconButton icon={ArrowUpDown} label={text.swap} onClick={() => change({ from: wish.to, to: wish.from })} />
        )}
      </div>
      <WishFields wish={wish} zone={wishZone(wish.when, found) ?? zone} onChange={change} />
      {body()}
      {choosing && !choosing.isOnMap && (
        <EndPicker
          side={choosing.side}
          onChoose={(end) => choose(choosing.side, end)}
          onUseMap={() => setChoosing({ ...choosing, isOnMap: true })}
          onClose={() => setChoosing(null)}
        />
      )}
    </>
  );
}
