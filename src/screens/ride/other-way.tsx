import type { VNode } from 'preact';
import { findOtherWay, offeredFrom, type OtherWay } from '../../actions/other-way.ts';
import { isInOpenCity, replaceLegs } from '../../actions/ride.ts';
import { boardedPart, changeWarning, placeName } from '../../alarm/change-text.ts';
import { rideTime } from '../../alarm/ride-time.ts';
import type { RideView, Setback } from '../../ride/types.ts';
import { RouteBadge } from '../../ui/route-badge.tsx';
import { Banner } from '../../ui/states.tsx';
import { useQuery } from '../../ui/use-query.ts';
import { words } from '../../words/index.ts';

function Way({ way: { legs, legIndex, arrival }, view }: { way: OtherWay; view: RideView }): VNode {
  const { otherWay: text, arrives } = words.value.ride;
  const plan = { ...view.plan, legs: [...legs, ...view.plan.legs] };
  const arrivalTime = rideTime(plan, arrival, view.destinations.at(-1) ?? view.destination);
  const first = legs.at(0);
  if (!first) return <p>{text.onFoot(arrivalTime)}</p>;
  const { stop, departure } = first.course.calls[first.fromIndex];
  return (
    <>
      <p>
        {legs.map((leg, index) => (
          <>
            {index > 0 && '› '}
            <RouteBadge route={boardedPart(leg).route} />{' '}
          </>
        ))}
        {placeName(stop)}
      </p>
      <p>{arrives(arrivalTime)}</p>
      <button class="button primary" onClick={() => replaceLegs(legIndex, legs)}>
        {text.take(rideTime(plan, departure, stop))}
      </button>
    </>
  );
}

function Offer({ view, setback }: { view: RideView; setback: Setback }): VNode {
  const { ride, common } = words.value;
  const text = ride.otherWay;
  const fromId = 'id' in setback.from ? setback.from.id : null;
  const query = useQuery(() => findOtherWay(view, setback), [view.plan, fromId, offeredFrom(setback)]);
  return (
    <div class="other-way">
      {query.status === 'loading' && <p>{text.looking}</p>}
      {query.status === 'ready' && (query.value ? <Way way={query.value} view={view} /> : <p>{text.none}</p>)}
      {query.status === 'failed' && (
        <>
          <p>{text.failed}</p>
          <button class="button" onClick={query.retry}>
            {common.retry}
          </button>
        </>
      )}
    </div>
  );
}

function setbackText(view: RideView): string | null {
  const { setback, boarding, plan } = view;
  const text = words.value.ride.otherWay;
  if (!setback || setback.cause === 'change') return changeWarning(view);
  if (setback.cause === 'gone' && boarding) return text.gone(rideTime(plan, boarding.leavesAt, boarding.stop));
  return setback.isAboard && 'id' in setback.from ? text.fromStop(setback.from.name) : text.fromHere;
}

/** Says that the journey is at risk, and offers the next way. */
export function SetbackNotice({ view }: { view: RideView }): VNode | null {
  const { setback, plan } = view;
  const text = setbackText(view);
  const canOffer = setback && isInOpenCity(plan);
  if (!text || (setback && !canOffer && setback.cause !== 'change' && setback.cause !== 'gone')) return null;
  return (
    <Banner text={text} isWarning={Boolean(setback)}>
      {canOffer && <Offer key={`${setback.cause} ${setback.legIndex}`} view={view} setback={setback} />}
    </Banner>
  );
}
