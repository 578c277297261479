import type { ComponentType } from 'preact';
import type { Address } from '../../state/address.ts';
import { late } from '../../ui/late.tsx';
import { Home } from '../home/home.tsx';

export interface ScreenProps {
  address: Address;
}

interface ScreenEntry {
  Screen: ComponentType<ScreenProps>;
  /** On a phone, a page covers the map. */
  isPage?: boolean;
  needs?: 'timetable' | 'ride';
  /** Screens that share a key stay mounted from one to the other. */
  key?: string;
}

type Load = () => Promise<{ default: ComponentType<ScreenProps> }>;

const screen = (load: Load, options: Omit<ScreenEntry, 'Screen'>): ScreenEntry => ({
  Screen: late(async () => (await load()).default),
  ...options,
});

const needs = 'timetable';
const isPage = true;

const SCREENS = new Map<string, ScreenEntry>([
  ['', { Screen: Home, key: 'home' }],
  ['search', { Screen: Home, key: 'home', isPage }],
  ['nearby', screen(() => import('../nearby.tsx'), { needs })],
  ['stop', screen(() => import('../stop.tsx'), { needs })],
  ['times', screen(() => import('../times.tsx'), { needs, isPage })],
  ['trip', screen(() => import('../destination.tsx'), { needs })],
  ['routes', screen(() => import('../routes.tsx'), { needs, isPage })],
  ['route', screen(() => import('../route/route.tsx'), { needs })],
  ['on-board', screen(() => import('../on-board.tsx'), { needs })],
  ['journeys', screen(() => import('../journeys/journeys.tsx'), { needs })],
  ['plan', screen(() => import('../plan.tsx'), { needs })],
  ['transfer', screen(() => import('../change.tsx'), { needs })],
  ['ride', screen(() => import('../ride/ride.tsx'), { needs: 'ride' })],
  ['favourites', screen(() => import('../saved/favourites.tsx'), { isPage })],
  ['cities', screen(() => import('../cities.tsx'), { isPage })],
  ['find-city', screen(() => import('../cities/find-city.tsx'), { isPage })],
  ['settings', screen(() => import('../settings/settings.tsx'), { isPage })],
  ['help', screen(() => import('../help.tsx'), { isPage })],
  ['about', screen(() => import('../about.tsx'), { isPage })],
]);

const NOT_FOUND = screen(() => import('../found.tsx'), { isPage });

export function screenAt(name: string): ScreenEntry {
  return SCREENS.get(name) ?? NOT_FOUND;
}
