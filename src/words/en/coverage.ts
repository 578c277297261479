const problem = (what: string, howToMend: string): readonly [string, string] => [what, howToMend];

export const coverage = {
  title: 'Will it wake you?',
  levels: { full: 'You are covered', partial: 'Partly covered', poor: 'The alarm may not ring' },
  allOn: 'Location, sound and notifications are on',
  volume: 'The app cannot read your volume. Test the alarm to be sure that you will hear it.',
  allowLocation: 'Allow location',
  allowNotifications: 'Allow notifications',
  ok: {
    location: 'Location is on and precise',
    sound: 'Sound is running',
    notifications: 'Notifications are allowed',
    storage: 'The ride and the app are saved on this phone',
    screen: 'The screen is held on',
    vibration: 'This phone can vibrate',
    battery: 'The battery is not low',
  },
  problems: {
    location: {
      prompt: problem('Location is not allowed yet', 'Without it the alarm goes by the timetable, and rings early.'),
      denied: problem(
        'Location is blocked',
        'Allow it in your browser’s settings for this site. Until then the alarm goes by the timetable, and rings early.',
      ),
      unavailable: problem(
        'Location is not available',
        'Turn it on in the phone’s settings, and open the app over HTTPS.',
      ),
      searching: problem(
        'No GPS signal just now',
        'Check that location is on, or sit by a window. The alarm leans early meanwhile.',
      ),
      stuck: problem('Your position is stuck', 'This is common underground. The alarm leans early meanwhile.'),
      imprecise: problem(
        'Location is only approximate',
        'Turn on precise location for your browser in the phone’s settings.',
      ),
    },
    sound: {
      'needs-tap': problem('Sound is off', 'A browser needs one tap before it plays any.'),
      paused: problem('Sound was interrupted', 'A call, another app or unplugged earphones paused it.'),
      stalled: problem('Sound has stopped', 'The phone has suspended it.'),
      unsupported: problem('This browser cannot play the alarm', 'Open the app in another browser.'),
      'keeps-music': problem('Your music comes first', 'Use pocket mode, or turn off “Keep my music playing”.'),
    },
    notifications: {
      prompt: problem(
        'Notifications are not allowed yet',
        'Notifications show the alarm on your lock screen, and warn you if its sound is interrupted.',
      ),
      denied: problem(
        'Notifications are blocked',
        'Allow them in your browser’s settings for this site. The alarm still sounds.',
      ),
      unsupported: problem(
        'This browser has no notifications',
        'On an iPhone, add the app to the Home Screen first. The alarm still sounds.',
      ),
    },
    storage: {
      unsaved: problem(
        'This ride is not saved',
        'Storage is full or blocked. The alarm still rings, but do not reload or close the app.',
      ),
      'no-app': problem(
        'The app is not saved for offline use',
        'The alarm still rings, but do not reload the app without a network.',
      ),
    },
    screen: {
      refused: problem(
        'The screen may turn off',
        'GPS stops when it does. Turn off the battery saver, or charge the phone.',
      ),
      unsupported: problem(
        'This browser cannot hold the screen on',
        'GPS stops when it turns off. Lengthen the screen timeout in the phone’s settings.',
      ),
    },
    vibration: {
      unsupported: problem('This browser cannot vibrate', 'The alarm uses sound instead, so keep the volume up.'),
    },
    battery: { low: problem('The battery is low', 'Charge the phone, or it may turn off before your stop.') },
  },
};
