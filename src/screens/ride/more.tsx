import { BusFront, Download, Ellipsis, MapPin, Plus, RotateCcw, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RideView } from '../../ride/types.ts';
import { hrefOf } from '../../state/address.ts';
import { liveStatus } from '../../state/live/status.ts';
import { reset } from '../../actions/journey.ts';
import { confirmBus, isInOpenCity, saveRideRecord, setDestination } from '../../actions/ride.ts';
import { rideSession } from '../../state/ride.ts';
import { showToast } from '../../state/toast.ts';
import { journeyOfLegs } from '../../state/saved/journey-of-legs.ts';
import { CallList } from '../../ui/call-list.tsx';
import { IconButton } from '../../ui/icon-button.tsx';
import { JourneyActions } from '../../ui/journey-actions.tsx';
import { Modal } from '../../ui/modal.tsx';
import { useLiveCourse } from '../../ui/use-live.ts';
import { words } from '../../words/index.ts';
import { modeOf } from './describe.ts';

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

interface MoreProps {
  view: RideView;
  onClose(): void;
}

function ChangeStop({ view: { run, plan }, onClose }: MoreProps): VNode | null {
  const [isOpen, setOpen] = useState(false);
  const { live } = useLiveCourse(isOpen && isInOpenCity(plan) ? run?.course : undefined);
  if (!run) return null;
  function choose(toIndex: number): void {
    setDestination(toIndex);
    onClose();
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
          live={live}
          zone={plan.city?.zone}
          onChoose={choose}
        />
      )}
    </>
  );
}

export function ConfirmRow({ view }: { view: RideView }): VNode | null {
  const text = words.value.ride;
  if (!view.run || view.isConfirmed || liveStatus(view.plan.city?.relayUrl) !== 'live') return null;
  return (
    <button class="row action" onClick={confirmBus}>
      <BusFront />
      <span class="grow">
        <span class="name">{text.confirmBus(modeOf(view))}</span> <span class="detail">{text.confirmBusHint}</span>
      </span>
    </button>
  );
}

function RealRideActions({ view, onClose }: MoreProps): VNode {
  const { plan } = view;
  const hasTimetable = isInOpenCity(plan);
  const journey = hasTimetable && journeyOfLegs(plan.legs);
  return (
    <>
      {hasTimetable && (
        <a class="row action" href={hrefOf(['transfer'])}>
          <Plus />
          <span class="name">{words.value.change.title}</span>
        </a>
      )}
      <ChangeStop view={view} onClose={onClose} />
      {plan.city && !hasTimetable && <p class="footnote">{words.value.ride.otherCity(plan.city.name)}</p>}
      {/* These answer with a toast, which the panel would cover. */}
      <div onClick={onClose}>
        {journey && <JourneyActions legs={journey.legs} />}
        <SaveRecordRow />
      </div>
    </>
  );
}

function MorePanel({ view, onClose }: MoreProps): VNode {
  const { ride: text, common } = words.value;
  return (
    <Modal class="panel" label={text.more} onDismiss={onClose}>
      <div class="header">
        <h2 class="grow">{text.more}</h2>
        <IconButton icon={X} label={common.close} onClick={onClose} />
      </div>
      {/* First, so that it is furthest from the thumb that opened the panel. */}
      <button class="row action" aria-label={text.reset} aria-describedby="reset-does" onClick={reset}>
        <RotateCcw />
        <span class="grow">
          <span class="name">{text.reset}</span>{' '}
          <span class="detail" id="reset-does">
            {text.resetDoes}
          </span>
        </span>
      </button>
      {!rideSession.value.isDemo && <RealRideActions view={view} onClose={onClose} />}
    </Modal>
  );
}

/** What a rider can do with a ride besides waiting for it. */
export function MoreButton({ view }: { view: RideView }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <IconButton icon={Ellipsis} label={words.value.ride.more} onClick={() => setOpen(true)} />
      {isOpen && <MorePanel view={view} onClose={() => setOpen(false)} />}
    </>
  );
}
