import { alerts } from './alerts.ts';
import { app } from './app.ts';
import { board } from './board.ts';
import { cities } from './cities.ts';
import { coverage } from './coverage.ts';
import { finding } from './finding.ts';
import { journeys } from './journeys.ts';
import { pages } from './pages.ts';
import { riding } from './riding.ts';

export const english = { ...app, ...finding, ...riding, ...pages, alerts, board, cities, coverage, journeys };

/** Every other language is typed against English, so a missing word is a compile error. */
export type Words = typeof english;
