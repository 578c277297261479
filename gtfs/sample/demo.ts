import type { RouteId, StopId } from '../types.ts';

/** The ride that "Try a ride" plays: about nine minutes on the 99, with two stops on the way. */
export const DEMO_RIDE: { routeId: RouteId; fromStopId: StopId; toStopId: StopId } = {
  routeId: '99',
  fromStopId: 'e-broadway-main-st-west',
  toStopId: 'w-broadway-granville-st-west',
};
