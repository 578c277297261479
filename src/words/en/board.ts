export const board = {
  byTime: 'List by time',
  byLine: 'Group by line',
  sooner: 'Sooner, a short walk away',
  wholeHub: (name: string): string => `All of ${name}`,
  bays: 'Bays',
};
