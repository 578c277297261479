import type { alerts as english } from '../en/alerts.ts';

export const alerts: typeof english = {
  stopAlarm: 'Arrêter l’alarme',
  awake: 'Je ne dors plus',
  onBoard: 'Je suis à bord',
  title: {
    wake: 'Votre arrêt approche',
    next: 'Votre arrêt est le prochain',
    passed: 'Vous avez dépassé votre arrêt',
    'wrong-way': 'Vous allez dans la mauvaise direction',
    stalled: 'Votre véhicule n’avance plus',
    cancelled: 'Votre trajet est annulé',
    skipped: 'Votre arrêt ne sera pas desservi',
  },
  atStop: 'Vous êtes à votre arrêt',
  then: (route, sign, time, place) => `Puis ${route} direction ${sign} à ${time}, depuis ${place}.`,
  stayOn: (route, sign) => `Restez à bord : le véhicule devient ${route} direction ${sign}.`,
  change: {
    tight: (time) => `La correspondance de ${time} est serrée.`,
    doubtful: (time) => `Vous risquez de manquer le départ de ${time}.`,
    missed: (time) => `Vous allez manquer le départ de ${time}.`,
    cancelled: (time) => `Le départ de ${time} ne desservira pas votre arrêt.`,
  },
  getOffAt: (stop) => `Descendez à ${stop}`,
  justLeft: (stop) => `Venez-vous de quitter ${stop}\u00a0?`,
  spoken: (title, stop) => `${title}. ${stop}.`,
  towards: (stop) => `Vers ${stop}`,
  arriving: (time) => `Arrivée vers ${time}`,
  wakes: (time) => `alarme d’ici ${time}`,
  noEstimate: 'Pas encore d’heure d’arrivée',
  keepOpen: 'Fermer l’application annule l’alarme.',
  warning: {
    paused: {
      title: 'Votre alarme risque de ne pas sonner',
      body: 'Le son a été interrompu. Ouvrez Time Your Trip et réactivez le son.',
    },
    'needs-tap': {
      title: 'Votre alarme n’a pas de son',
      body: 'Ouvrez Time Your Trip et activez le son.',
    },
    closed: {
      title: 'Votre alarme est désactivée',
      body: 'L’application Time Your Trip a été fermée. Ouvrez-la pour reprendre votre trajet.',
    },
    blind: {
      title: 'Votre alarme a besoin de l’écran allumé',
      body: 'Elle ne peut pas suivre ce trajet en arrière-plan. Ouvrez Time Your Trip et passez en mode poche.',
    },
  },
};
