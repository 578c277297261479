import { BusFront, Download, MapPin, Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RideView } from '../../ride/types.ts';
import { hrefOf } from '../../state/address.ts';
import { liveStatus } from '../../state/live/status.ts';
import { confirmBus, saveRideRecord, setDestination } from '../../actions/ride.ts';
import { showToast } from '../../state/toast.ts';
import { journeyOfLegs } from '../../state/saved/journey-of-legs.ts';
import { CallList } from '../../ui/call-list.tsx';
import { JourneyActions } from '../../ui/journey-actions.tsx';
import { words } from '../../words/index.ts';

export function SaveRecordRow(): VNode {
  const text = words.value.ride;
  return (
    <button
      class="row action"
      onClick={() => void saveRideRecord().then((isSaved) => isSaved || showToast(text.noRecord))}
    >
      <Download />
      <span class="grow">
        <span class="name">{text.saveRecord}</span> <span class="detail">{text.saveRecordHint}</span>
      </span>
    </button>
  );
}

function ChangeStop({ run }: { run: NonNullable<RideView['run']> }): VNode {
  const [isOpen, setOpen] = useState(false);
  function choose(toIndex: number): void {
    setDestination(toIndex);
    setOpen(false);
    scrollTo(0, 0);
  }
  return (
    <>
      <button class="row action" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <MapPin />
        <span class="name">{words.value.ride.changeStop}</span>
      </button>
      {isOpen && (
        <CallList
          course={run.course}
          firstIndex={Math.max(run.nextIndex, run.fromIndex + 1)}
          chosenIndex={run.toIndex}
          live={null}
          onChoose={choose}
        />
      )}
    </>
  );
}

/** What a rider can do with a ride besides waiting for it. */
export function RideMore({ view }: { view: RideView }): VNode {
  const text = words.value.ride;
  const trip = journeyOfLegs(view.plan.legs);
  return (
    <>
      {view.run && !view.isConfirmed && liveStatus.value === 'live' && (
        <button class="row action" onClick={confirmBus}>
          <BusFront />
          <span class="grow">
            <span class="name">{text.confirmBus}</span> <span class="detail">{text.confirmBusHint}</span>
          </span>
        </button>
      )}
      {view.destinations.slice(view.legIndex + 1).map(({ name }) => (
        <p class="row">
          <BusFront />
          {text.then(name)}
        </p>
      ))}
      <a class="row action" href={hrefOf(['transfer'])}>
        <Plus />
        <span class="name">{words.value.change.title}</span>
      </a>
      {view.run && <ChangeStop run={view.run} />}
      {trip && <JourneyActions legs={trip.legs} />}
      <SaveRecordRow />
    </>
  );
}
