import type { Words } from '../en/index.ts';

export const board: Words['board'] = {
  byTime: 'Trier par heure',
  byLine: 'Grouper par ligne',
  sooner: 'Plus tôt, à quelques pas',
  wholeHub: (name) => `Tous les départs de ${name}`,
  bays: 'Quais',
};
