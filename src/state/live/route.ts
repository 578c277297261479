import type { ServiceAlert } from '../../../gtfs/live/types.ts';
import type { RouteId } from '../../../gtfs/types.ts';
import { whileLive } from './watch.ts';

export function watchServiceAlerts(routeId: RouteId, onChange: (alerts: ServiceAlert[]) => void): () => void {
  return whileLive(
    ({ followRoute }, source) => followRoute(source, routeId, onChange),
    () => onChange([]),
  );
}
