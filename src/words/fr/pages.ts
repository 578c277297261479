import type { pages as english } from '../en/pages.ts';

export const pages: typeof english = {
  settings: {
    title: 'Réglages',
    alarm: 'Alarme',
    lead: 'Me réveiller',
    before: (amount) => `${amount} avant`,
    leadKinds: { time: 'Selon le temps', stops: 'Selon les arrêts', distance: 'Selon la distance' },
    tone: 'Sonnerie',
    tones: { chime: 'Carillon', marimba: 'Marimba', beacon: 'Balise' },
    vibrateOnly: 'Vibration seulement',
    vibrateOnlyHint:
      'L’alarme sonne quand même si l’écran est éteint ou si une autre application est ouverte. Un téléphone en mode silencieux peut ne pas vibrer.',
    speakStop: 'Annoncer le nom de l’arrêt',
    speakStopHint: 'À voix haute, avec l’alarme.',
    keepMusic: 'Garder ma musique',
    keepMusicHint: 'Android peut alors couper ou arrêter l’alarme quand l’écran est éteint.',
    testAlarm: 'Tester l’alarme',
    stopTest: 'Arrêter le test',
    network: 'Réseau',
    liveData: 'Temps réel',
    liveDataHint: 'Interroge ce site sur un arrêt ou un départ, jamais avec votre position.',
    hostedMap: 'Carte des rues en ligne',
    hostedMapHint: (host) => `Fournie par ${host}, qui voit le secteur que vous consultez.`,
    usual: 'Trajets habituels',
    usualHint: 'Vos trajets et arrêts habituels sont déduits de vos alarmes. Ils restent sur ce téléphone.',
    forgetUsual: 'Oublier mes habitudes',
    usualForgotten: 'Vos trajets et arrêts habituels sont oubliés.',
    display: 'Affichage',
    auto: 'Automatique',
    theme: 'Thème',
    themes: { light: 'Clair', dark: 'Sombre' },
    language: 'Langue',
    units: 'Distances',
    unitNames: { metric: 'Kilomètres', imperial: 'Milles' },
  },
  help: {
    title: 'Aide',
    topics: {
      setting: [
        'Activer une alarme',
        'Choisissez votre arrêt, votre bus, puis votre destination. Si vous roulez déjà, touchez «\u00a0Je suis à bord\u00a0». Un trajet enregistré se lance d’un geste depuis l’accueil.',
      ],
      sleeping: [
        'Le plus sûr pour dormir',
        'Montez le volume multimédia, touchez Mode poche et rangez le téléphone sans le verrouiller. L’écran devient noir mais reste allumé, et le GPS continue de suivre le bus.',
      ],
      locked: [
        'Écran éteint ou autre application',
        'Une application web n’a alors pas de GPS. L’alarme se fie à l’horaire et au temps réel, et sonne plus tôt par prudence. Ne fermez pas l’application.',
      ],
      music: [
        'Pourquoi ma musique s’arrête-t-elle\u00a0?',
        'Un son inaudible garde l’alarme active en arrière-plan et met les autres sons en pause. «\u00a0Garder ma musique\u00a0», dans les réglages, l’évite, mais n’est sûr qu’avec l’écran allumé.',
      ],
      tunnels: [
        'Dans un tunnel',
        'L’écran du trajet indique «\u00a0Estimation\u00a0» et poursuit à partir du dernier retard connu. Plus le signal manque longtemps, plus l’alarme sonne tôt.',
      ],
      answering: [
        'Quand elle sonne',
        '«\u00a0Je ne dors plus\u00a0» garde le compte à rebours et sonne de nouveau quand votre arrêt est le prochain. «\u00a0Arrêter l’alarme\u00a0» termine le trajet, ou seulement l’étape en cours s’il y a une correspondance. Vous avez 30 secondes pour annuler.',
      ],
      offline: [
        'Sans réseau',
        'Dès que l’accueil l’indique, tout fonctionne hors ligne, sauf le temps réel. Les nouveaux horaires arrivent d’eux-mêmes quand vous êtes en ligne.',
      ],
      mistimed: [
        'Si elle a sonné au mauvais moment',
        'Enregistrez le relevé depuis l’écran du trajet et envoyez le fichier aux responsables de ce site. Il contient vos positions pendant ce trajet.',
      ],
    },
  },
  about: {
    title: 'À propos',
    summary: 'Time Your Trip vous réveille avant votre arrêt. Sans compte et, après une première visite, sans réseau.',
    updateWaiting: 'Une nouvelle version est prête. Elle n’est jamais appliquée pendant un trajet.',
    updateNow: 'Mettre à jour',
    notOffline: {
      unsupported:
        'Ce navigateur ne peut pas garder l’application hors ligne. Il faut HTTPS et une fenêtre non privée.',
      failed: 'L’application n’a pas pu être enregistrée hors ligne. Elle réessaiera à votre prochaine visite.',
    },
    timetable: 'Horaire',
    sample: 'Un petit réseau inventé dans les rues de Vancouver, pour essayer l’application. Ses heures sont fictives.',
    dates: (first, last) => `du ${first} au ${last}`,
    agencies: (count) => `${count} exploitants`,
    attributions: 'L’horaire cite ces sources\u00a0:',
    privacy: 'Vie privée',
    staysOnPhone: 'Il n’y a aucun pistage. Votre position, vos favoris et vos trajets restent sur ce téléphone.',
    relaySees:
      'Pour le temps réel, l’application interroge le relais de ce site sur un arrêt, une ligne ou un départ, jamais avec votre position. Cela se désactive dans les réglages.',
    mapHostSees: (host) =>
      `La carte des rues vient de ${host}, qui voit le secteur que vous consultez. Cela se désactive dans les réglages.`,
    credits: 'Crédits',
    mapData: 'Littoral et rues © contributeurs OpenStreetMap (ODbL)',
    licence: 'L’application est un logiciel libre sous licence MIT. Son français a été écrit par un modèle de langage.',
  },
};
