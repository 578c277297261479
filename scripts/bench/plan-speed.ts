export { speedBench as bench } from './plan.ts';
