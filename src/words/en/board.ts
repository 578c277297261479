export const board = {
  byTime: 'List by time',
  byLine: 'Group by line',
  sooner: 'Sooner, a short walk away',
  last: 'Last of the day',
  lastAt: (time: string): string => `Last of the day at ${time}`,
  wholeHub: (name: string): string => `All of ${name}`,
  bays: 'Bays',
};
