export type { Ride } from './state.ts';
export { startRide, step } from './step.ts';
export { viewRide } from './view.ts';
