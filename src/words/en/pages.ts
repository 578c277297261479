export const pages = {
  settings: {
    title: 'Settings',
    alarm: 'Alarm',
    lead: 'Wake me',
    before: (amount: string): string => `${amount} before`,
    leadKinds: { time: 'By time', stops: 'By stops', distance: 'By distance' },
    tone: 'Tone',
    tones: { chime: 'Chime', marimba: 'Marimba', beacon: 'Beacon' },
    vibrateOnly: 'Vibrate only',
    vibrateOnlyHint:
      'It sounds anyway if the screen is off or another app is in front. A phone on silent may not vibrate.',
    speakStop: 'Say the stop’s name',
    speakStopHint: 'Spoken aloud with the alarm.',
    keepMusic: 'Keep my music playing',
    keepMusicHint: 'Android may then silence or stop the alarm while the screen is off.',
    testAlarm: 'Test the alarm',
    stopTest: 'Stop the test',
    network: 'Network',
    liveData: 'Live data',
    liveDataHint: 'Asks this site about a stop or a trip, never with your position.',
    hostedMap: 'Online street map',
    hostedMapHint: (host: string): string => `From ${host}, which sees the area that you view.`,
    usual: 'Usual trips',
    usualHint: 'Your usual trips and stops are worked out from the alarms that you set. They stay on this phone.',
    forgetUsual: 'Forget my usual trips',
    usualForgotten: 'Your usual trips and stops are forgotten.',
    display: 'Display',
    auto: 'Automatic',
    theme: 'Theme',
    themes: { light: 'Light', dark: 'Dark' },
    language: 'Language',
    units: 'Distances',
    unitNames: { metric: 'Kilometres', imperial: 'Miles' },
  },
  help: {
    title: 'Help',
    topics: {
      setting: [
        'Setting an alarm',
        'Choose your stop, then your bus, then where you get off. If you are already riding, tap “I’m on the bus”. A saved trip takes one tap from home.',
      ],
      sleeping: [
        'The surest way to sleep',
        'Turn the media volume up, tap Pocket mode, and put the phone away without locking it. The screen goes black but stays on, so GPS keeps following the bus.',
      ],
      locked: [
        'With the screen off, or in another app',
        'A web app gets no GPS then. The alarm goes on from the timetable and live data, and rings earlier to be safe. Do not close the app.',
      ],
      music: [
        'Why did my music stop?',
        'A sound too low to hear keeps the alarm running in the background, and it pauses other audio. “Keep my music playing” in Settings avoids that, but is safe only with the screen on.',
      ],
      tunnels: [
        'In a tunnel',
        'The ride screen says “Estimating”, and carries on from the last known delay. The longer it has no signal, the earlier it rings.',
      ],
      answering: [
        'When it rings',
        '“I’m awake” keeps the countdown, and rings again when your stop is next. “Stop alarm” ends the ride, or at a change only that part of it, and can be undone for 30 seconds.',
      ],
      offline: [
        'With no network',
        'Once home says that it is ready, everything but live times works offline. New timetables arrive by themselves when you are online.',
      ],
      mistimed: [
        'If it rang at the wrong time',
        'Save the ride’s record from the ride screen, and send the file to whoever runs this site. It holds your positions during that ride.',
      ],
    },
  },
  about: {
    title: 'About',
    summary: 'Time Your Trip wakes you before your stop. It needs no account, and after one visit no network.',
    updateWaiting: 'A new version is ready. It is never applied during a ride.',
    updateNow: 'Update now',
    notOffline: {
      unsupported:
        'This browser cannot keep the app for offline use. That needs HTTPS, and a window that is not private.',
      failed: 'The app could not be stored for offline use. It will try again on your next visit.',
    },
    timetable: 'Timetable',
    sample: 'A small invented network on Vancouver’s streets, for trying the app. Its times are not real.',
    dates: (first: string, last: string): string => `${first} to ${last}`,
    agencies: (count: number): string => `${count} operators`,
    attributions: 'The timetable credits:',
    privacy: 'Privacy',
    staysOnPhone: 'There is no tracking. Your position, favourites and rides stay on this phone.',
    relaySees:
      'For live times, the app asks this site’s relay about a stop, a route or a trip, never with your position. Settings turns that off.',
    mapHostSees: (host: string): string =>
      `The street map comes from ${host}, which sees which area you view. Settings turns that off.`,
    credits: 'Credits',
    mapData: 'Coastline and streets © OpenStreetMap contributors (ODbL)',
    licence: 'The app is free software under the MIT licence. Its French is model-written.',
  },
};
