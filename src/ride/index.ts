export { planTrip } from './plan.ts';
export { RIDE_FORMAT_VERSION, type Ride } from './state.ts';
export { startRide, step } from './step.ts';
export { viewRide } from './view.ts';
