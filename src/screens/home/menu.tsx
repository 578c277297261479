import {
  Building2,
  BusFront,
  CircleHelp,
  Info,
  LocateFixed,
  MapPin,
  Route,
  Settings,
  Signpost,
  Star,
  X,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { hrefOf } from '../../state/address.ts';
import { locate } from '../../actions/locate.ts';
import { city } from '../../state/timetable/client.ts';
import { IconButton } from '../../ui/icon-button.tsx';
import { Modal } from '../../ui/modal.tsx';
import { words } from '../../words/index.ts';

export function Menu({ onClose }: { onClose(): void }): VNode {
  const text = words.value;
  const link = (screen: string, Icon: LucideIcon, label: string): VNode => (
    <li>
      <a class="row" href={hrefOf([screen])}>
        <Icon />
        {label}
      </a>
    </li>
  );

  function showMyLocation(): void {
    onClose();
    void locate();
  }

  return (
    <Modal class="menu" label={text.menu.title} onDismiss={onClose}>
      <div class="menu-head">
        <img src="./icon.svg" alt="" width={44} height={44} />
        <p class="grow">
          <b class="name">Time Your Trip</b> <span class="detail">{city.value?.info.name}</span>
        </p>
        <IconButton icon={X} label={text.common.close} onClick={onClose} />
      </div>
      <nav>
        <ul>
          {link('journeys', Signpost, text.journeys.plan)}
          {link('nearby', MapPin, text.nearby.title)}
          <li>
            <button class="row" onClick={showMyLocation}>
              <LocateFixed />
              {text.menu.myLocation}
            </button>
          </li>
          {link('on-board', BusFront, text.menu.onBoard)}
          {link('routes', Route, text.menu.routes)}
          {link('favourites', Star, text.saved.favourites)}
        </ul>
        <ul>
          {link('cities', Building2, text.cities.title)}
          {link('settings', Settings, text.settings.title)}
          {link('help', CircleHelp, text.help.title)}
          {link('about', Info, text.about.title)}
        </ul>
      </nav>
    </Modal>
  );
}
