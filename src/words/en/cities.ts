export const cities = {
  title: 'Cities',
  spaceUsed: (size: string): string => `${size} on this phone`,
  inUse: 'In use',
  until: (date: string): string => `until ${date}`,
  nextFrom: (date: string): string => `new timetable from ${date}`,
  remove: 'Remove',
  removeNamed: (city: string): string => `Remove ${city}`,
  confirmRemove: (city: string): string => `Remove the timetable of ${city}? Its favourites are kept.`,
  updateOffered: (size: string): string => `A newer timetable (${size}) was not downloaded, because Data Saver is on.`,
  updateWaiting: 'A newer timetable is stored. It takes over from its first day, and never during a ride.',
  updateFailed: 'A newer timetable could not be fetched.',
  download: 'Download',
  add: 'Add a city',
  addHint:
    'Most transit agencies publish their timetable as a GTFS zip file. It is prepared on this phone, and then works offline.',
  chooseFile: 'Choose a GTFS zip',
  address: 'Or the zip’s web address',
  steps: { downloading: 'Downloading…', compiling: 'Preparing the timetable…', saving: 'Saving…' },
  added: (city: string): string => `${city} was added.`,
  open: 'See its stops',
  warningCount: (count: number): string =>
    count === 1 ? '1 warning about this feed' : `${count} warnings about this feed`,
  notAdded: 'The city was not added.',
  importFailures: {
    address: 'That is not a web address: it should start with https://.',
    blocked:
      'Its server did not answer, or does not let apps read it. Download the zip yourself, then choose the file.',
    'too-large': 'The feed is too large for a phone.',
  },
};
