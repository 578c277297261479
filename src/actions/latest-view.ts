import { signal } from '@preact/signals';
import type { RideView } from '../ride/types.ts';
import { rideView } from '../state/ride.ts';

/** Outlasts its ride, so that the trip can still be saved, shared or ridden back. */
export const latestView = signal<RideView | null>(null);

rideView.subscribe((view) => {
  if (view) latestView.value = view;
});
