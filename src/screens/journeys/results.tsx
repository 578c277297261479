import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MINUTE_MS } from '../../../gtfs/clock.ts';
import { sliceLine } from '../../../gtfs/geometry.ts';
import type { Journey } from '../../../gtfs/journey/types.ts';
import type { Zone } from '../../../gtfs/types.ts';
import type { Scene } from '../../state/scene.ts';
import { timetable } from '../../state/timetable/client.ts';
import { TimesSource } from '../../ui/live-notes.tsx';
import { SettingAlarmNotes } from '../../ui/setting-alarm-notes.tsx';
import { Banner, Empty, Failed, Loading } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { useScene } from '../../ui/use-scene.ts';
import { distance } from '../../words/format.ts';
import { words } from '../../words/index.ts';
import { JourneyRow } from './journey-row.tsx';
import { endName, type Spot } from './spots.ts';
import { SHORT_WALK_M, LONG_WALK_M, ridesOf, useJourneys } from './use-journeys.ts';
import { instantOf, localTime, type Side, type When, type Wish } from './wish.ts';
import { wishZone } from './wish-zone.ts';

const LISTED_COUNT = 4;

/** The same for a journey whose times have moved. */
const keyOf = (journey: Journey): string => JSON.stringify(ridesOf(journey).map(({ trip }) => trip));

async function sceneOf(journey: Journey | undefined, ends: Spot[]): Promise<Scene> {
  const legs = journey ? ridesOf(journey) : [];
  const rides = await Promise.all(
    legs.map(async ({ trip, route, from, to, fromIndex, toIndex }) => {
      const course = await timetable.course(trip);
      const line = course && sliceLine(course.line, course.calls[fromIndex].alongM, course.calls[toIndex].alongM);
      return { route, line: line ?? [from, to] };
    }),
  );
  const walks = journey?.legs.filter(({ kind }) => kind === 'walk').map(({ from, to }) => [from, to]) ?? [];
  return {
    camera: { key: `journey ${journey && keyOf(journey)}`, fit: [...ends, ...rides.flatMap(({ line }) => line)] },
    journey: { rides, walks, ends },
    markedStops: legs.flatMap(({ from, to }) => [from, to]),
  };
}

interface ResultsProps {
  wish: Wish;
  spots: Record<Side, Spot>;
  zone: Zone;
  onChange(change: Partial<Wish>): void;
  /** Drawn only with the answer, which would push it away. */
  after: VNode;
}

export function Results({ wish, spots, zone, onChange, after }: ResultsProps): VNode {
  const text = words.value.journeys;
  const { isLessWalking, isStepFree } = wish;
  const when = wish.when === 'now' ? 'leave' : wish.when;
  const zoneFor = (meaning: When): Zone => wishZone(meaning, spots) ?? zone;
  const at = wish.at ? instantOf(zoneFor(when), wish.at) : undefined;
  const planned = useJourneys({ ...spots, when, at, isLessWalking, isStepFree, atLeast: LISTED_COUNT }, 'journeys');
  const [openKey, setOpenKey] = useState<string>();
  const journeys = planned.value?.journeys ?? [];
  const drawn = journeys.find((journey) => keyOf(journey) === openKey) ?? journeys.at(0);
  const scene = useQuery(() => sceneOf(drawn, [spots.from, spots.to]), [drawn]).value;
  useScene(() => scene, [scene]);

  if (planned.status === 'loading') return <Loading />;
  if (planned.status === 'failed') return <Failed retry={planned.retry} />;
  const { tooFar, hasLongWalks, hasCancellation } = planned.value;
  if (tooFar)
    return <Empty text={text.tooFar(endName(wish[tooFar.side], spots[tooFar.side]), distance(tooFar.distanceM))} />;
  if (journeys.length === 0)
    return (
      <>
        <Empty text={text.none}>
          {(isLessWalking || isStepFree) && (
            <button class="button" onClick={() => onChange({ isLessWalking: false, isStepFree: false })}>
              {text.dropOptions}
            </button>
          )}
        </Empty>
        {after}
      </>
    );

  const beforeFirst = Math.min(...journeys.map(({ arrival }) => arrival)) - 1;
  const afterLast = Math.max(...journeys.map(({ departure }) => departure)) + MINUTE_MS;
  return (
    <>
      <p class="unseen" role="status">
        {text.count(journeys.length)}
      </p>
      {hasLongWalks && <Banner text={text.longerWalks(distance(LONG_WALK_M))} />}
      {hasCancellation && <Banner isWarning text={text.cancelled} />}
      <ul class="list journeys">
        {journeys.map((journey) => {
          const key = keyOf(journey);
          return (
            <JourneyRow
              needs={{ isStepFree, walkM: isLessWalking ? SHORT_WALK_M : undefined }}
              key={key}
              journey={journey}
              toName={endName(wish.to, spots.to)}
              isOpen={key === openKey}
              onToggle={() => setOpenKey(key === openKey ? undefined : key)}
            />
          );
        })}
      </ul>
      <div class="chips">
        <button
          class="button"
          onClick={() => onChange({ when: 'arrive', at: localTime(zoneFor('arrive'), beforeFirst) })}
        >
          {text.earlier}
        </button>
        {wish.when !== 'last' && (
          <button
            class="button"
            onClick={() => onChange({ when: 'leave', at: localTime(zoneFor('leave'), afterLast) })}
          >
            {text.later}
          </button>
        )}
      </div>
      <SettingAlarmNotes />
      <p class="footnote">{text.walksAreEstimates}</p>
      <TimesSource />
      {after}
    </>
  );
}
