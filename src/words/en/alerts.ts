/** A time such as "8:32 a.m." brings its own. */
const withFullStop = (text: string): string => (text.endsWith('.') ? text : `${text}.`);

/** What is said outside the page: in notifications, on the lock screen and aloud. */
export const alerts = {
  stopAlarm: 'Stop alarm',
  awake: "I'm awake",
  onBoard: "I'm on board",
  title: {
    wake: 'Your stop is coming up',
    next: 'Your stop is next',
    passed: 'You have passed your stop',
    'wrong-way': 'You are going the wrong way',
    stalled: 'Your ride has stopped moving',
    cancelled: 'Your trip is cancelled',
    skipped: 'Your stop is being skipped',
  },
  atStop: 'You are at your stop',
  then: (route: string, sign: string, time: string, place: string): string =>
    `Then ${route} towards ${sign} at ${time}, from ${place}.`,
  stayOn: (route: string, sign: string): string => `Stay on: it goes on as ${route} towards ${sign}.`,
  change: {
    tight: (time: string): string => `The change to the ${time} is tight.`,
    doubtful: (time: string): string => withFullStop(`You may miss the ${time}`),
    missed: (time: string): string => withFullStop(`You'll miss the ${time}`),
    cancelled: (time: string): string => `The ${time} will not call at your stop.`,
  },
  getOffAt: (stop: string): string => `Get off at ${stop}`,
  justLeft: (stop: string): string => `Have you just left ${stop}?`,
  spoken: (title: string, stop: string): string => `${title}. ${stop}.`,
  towards: (stop: string): string => `To ${stop}`,
  arriving: (time: string): string => `Arriving about ${time}`,
  wakes: (time: string): string => `alarm by ${time}`,
  noEstimate: 'No arrival time yet',
  keepOpen: 'Closing the app cancels the alarm.',
  warning: {
    paused: {
      title: 'Your alarm may not ring',
      body: 'Its sound was interrupted. Open Time Your Trip and turn the sound back on.',
    },
    'needs-tap': {
      title: 'Your alarm has no sound',
      body: 'Open Time Your Trip and turn the sound on.',
    },
    closed: {
      title: 'Your alarm is off',
      body: 'Time Your Trip was closed. Open it to go on with your ride.',
    },
    blind: {
      title: 'Your alarm needs the screen on',
      body: 'It cannot follow this ride in the background. Open Time Your Trip and use pocket mode.',
    },
  },
};
