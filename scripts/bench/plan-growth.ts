export { growthBench as bench } from './plan.ts';
