import type { Words } from '../en/index.ts';

export const board: Words['board'] = {
  byTime: 'Trier par heure',
  byLine: 'Grouper par ligne',
  sooner: 'Plus tôt, à quelques pas',
  last: 'Dernier départ du jour',
  lastAt: (time) => `Dernier départ du jour à ${time}`,
  wholeHub: (name) => `Tous les départs de ${name}`,
  bays: 'Quais',
};
