import type { riding as english } from '../en/riding.ts';

export const riding: typeof english = {
  ride: {
    none: 'Aucune alarme',
    alarmOn: 'Alarme active',
    demo: 'Un trajet fictif, en accéléré',
    demoEnded: 'C’était un trajet fictif. Pour un vrai, choisissez un arrêt, un bus et votre destination.',
    signed: (headsign) => `Direction ${headsign}`,
    phases: { arrived: 'Votre arrêt', passed: 'Arrêt dépassé' },
    underAMinute: '< 1 min',
    locating: 'Localisation…',
    finding: 'Recherche de votre bus…',
    waitingAt: (stop) => `Montée à ${stop}`,
    nextStop: (stop) => `Prochain arrêt : ${stop}`,
    stopsLeft: (count) => (count < 2 ? `Encore ${count} arrêt` : `Encore ${count} arrêts`),
    arrives: (time) => `Arrivée à ${time}`,
    announce: (minutes, stop) => `${stop} dans ${minutes} ${minutes < 2 ? 'minute' : 'minutes'}`,
    evidence: { gps: 'GPS', live: 'En direct', timetable: 'Estimation', none: 'Sans position' },
    estimating: 'Estimé sans GPS : c’est peut-être un peu tôt.',
    wakesYou: 'Réveil',
    wakesAt: (time) => `Réveil à ${time}`,
    willSayNext: 'L’alarme sonnera de nouveau quand votre arrêt sera le prochain.',
    getReady: 'Préparez-vous à descendre. L’alarme sonnera si vous dépassez l’arrêt.',
    awake: 'Je ne dors plus',
    insteadOf: (stop: string): string => `${stop} n’est pas desservi : voici l’arrêt précédent.`,
    nextLegStays: 'L’alarme de votre correspondance reste active.',
    then: (stop) => `Puis vers ${stop}`,
    reset: 'Réinitialiser',
    ended: 'Alarme arrêtée',
    released: 'Rien ne sonnera, et votre trajet n’est pas suivi.',
    pocketMode: 'Mode poche',
    pocketHint: 'Laissez l’écran allumé et rangez le téléphone.',
    leavePocket: 'Maintenir pour quitter le mode poche',
    holdToAnswer: 'Maintenez un bouton pour répondre.',
    needsTap: 'L’alarme restera muette tant que vous n’aurez pas touché l’écran.',
    turnSoundOn: 'Activer le son',
    otherTab: 'Un autre onglet suit ce trajet et sonnera.',
    useThisTab: 'Utiliser cet onglet',
    confirmBus: 'Je suis dans ce bus',
    confirmBusHint: 'Le temps réel pourra retarder l’alarme si le bus prend du retard.',
    changeStop: 'Descendre ailleurs',
    saveRecord: 'Enregistrer le relevé du trajet',
    saveRecordHint: 'Un fichier avec vos positions, pour signaler une alarme mal synchronisée.',
    noRecord: 'Le relevé de ce trajet n’est plus conservé.',
    notices: {
      'short-ride': 'Ce trajet est plus court que votre préavis. L’alarme sonnera quand même pour votre arrêt.',
      imprecise: 'Votre position est trop vague : l’horaire prend le relais. Autorisez la position exacte.',
      detour: 'Vous avez quitté le parcours habituel. L’alarme se fie à la distance de votre arrêt.',
      'wrong-way': 'Vous semblez vous éloigner de votre arrêt.',
      'other-bus': 'Vous semblez être dans un autre bus que celui choisi. L’alarme s’est ajustée.',
      cancelled: 'Ce départ est annulé. L’alarme reste active si vous en prenez un autre.',
      skipped: 'Votre arrêt n’est pas desservi. L’alarme sonnera pour le précédent, sauf autre choix :',
    },
  },
  coverage: {
    title: 'L’alarme vous réveillera-t-elle ?',
    levels: { full: 'Tout est prêt', partial: 'Protection partielle', poor: 'L’alarme pourrait ne pas sonner' },
    allOn: 'Position, son et notifications sont activés',
    volume: 'L’application ne connaît pas votre volume. Testez l’alarme pour vérifier que vous l’entendrez.',
    allowLocation: 'Autoriser la position',
    allowNotifications: 'Autoriser les notifications',
    ok: {
      location: 'La position est activée et exacte',
      sound: 'Le son fonctionne',
      notifications: 'Les notifications sont autorisées',
      screen: 'L’écran reste allumé',
      vibration: 'Ce téléphone peut vibrer',
      battery: 'La batterie n’est pas faible',
    },
    problems: {
      location: {
        prompt: ['La position n’est pas encore autorisée', 'Sans elle, l’alarme suit l’horaire et sonne en avance.'],
        denied: [
          'La position est bloquée',
          'Autorisez-la dans les réglages du navigateur pour ce site. D’ici là, l’alarme suit l’horaire et sonne en avance.',
        ],
        unavailable: [
          'La position n’est pas disponible',
          'Activez-la dans les réglages du téléphone et ouvrez l’application en HTTPS.',
        ],
        searching: [
          'Pas de signal GPS pour l’instant',
          'Vérifiez la localisation ou approchez-vous d’une fenêtre. L’alarme prend de l’avance en attendant.',
        ],
        imprecise: [
          'La position n’est qu’approximative',
          'Activez la position exacte pour votre navigateur dans les réglages du téléphone.',
        ],
      },
      sound: {
        'needs-tap': ['Le son est coupé', 'Le navigateur attend que vous touchiez l’écran.'],
        paused: [
          'Le son a été interrompu',
          'Un appel, une autre application ou des écouteurs débranchés l’ont mis en pause.',
        ],
        stalled: ['Le son s’est arrêté', 'Le téléphone l’a suspendu.'],
        unsupported: [
          'Ce navigateur ne peut pas faire sonner l’alarme',
          'Ouvrez l’application dans un autre navigateur.',
        ],
        'keeps-music': ['Votre musique a la priorité', 'Utilisez le mode poche ou désactivez « Garder ma musique ».'],
      },
      notifications: {
        prompt: [
          'Les notifications ne sont pas encore autorisées',
          'Les notifications affichent l’alarme sur l’écran verrouillé et vous avertissent si elle est interrompue.',
        ],
        denied: [
          'Les notifications sont bloquées',
          'Autorisez-les dans les réglages du navigateur pour ce site. L’alarme sonne quand même.',
        ],
        unsupported: [
          'Ce navigateur n’a pas de notifications',
          'Sur iPhone, ajoutez d’abord l’application à l’écran d’accueil. L’alarme sonne quand même.',
        ],
      },
      screen: {
        refused: [
          'L’écran pourrait s’éteindre',
          'Le GPS s’arrête alors. Désactivez l’économiseur de batterie ou branchez le téléphone.',
        ],
        unsupported: [
          'Ce navigateur ne peut pas garder l’écran allumé',
          'Le GPS s’arrête quand il s’éteint. Allongez le délai de veille dans les réglages.',
        ],
      },
      vibration: {
        unsupported: [
          'Ce navigateur ne peut pas vibrer',
          'L’alarme utilise le son à la place : gardez le volume élevé.',
        ],
      },
      battery: {
        low: ['La batterie est faible', 'Branchez le téléphone, sinon il pourrait s’éteindre avant votre arrêt.'],
      },
    },
  },
  install: {
    offer: 'Gardez Time Your Trip sur votre écran d’accueil pour le prochain trajet.',
    byHand: 'Touchez Partager, puis Sur l’écran d’accueil.',
    install: 'Installer',
  },
};
