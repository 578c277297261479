import type { coverage as english } from '../en/coverage.ts';

export const coverage: typeof english = {
  title: 'L’alarme vous réveillera-t-elle\u00a0?',
  levels: { full: 'Tout est prêt', partial: 'Protection partielle', poor: 'L’alarme pourrait ne pas sonner' },
  allOn: 'Position, son et notifications sont activés',
  volume: 'L’application ne connaît pas votre volume. Testez l’alarme pour vérifier que vous l’entendrez.',
  allowLocation: 'Autoriser la position',
  allowNotifications: 'Autoriser les notifications',
  ok: {
    location: 'La position est activée et exacte',
    sound: 'Le son fonctionne',
    notifications: 'Les notifications sont autorisées',
    storage: 'Le trajet et l’application sont enregistrés sur ce téléphone',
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
      stuck: ['Votre position est figée', 'C’est courant sous terre. L’alarme prend de l’avance en attendant.'],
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
      'keeps-music': [
        'Votre musique a la priorité',
        'Utilisez le mode poche ou désactivez «\u00a0Garder ma musique\u00a0».',
      ],
    },
    notifications: {
      prompt: [
        'Les notifications ne sont pas encore autorisées',
        'Les notifications affichent l’alarme sur l’écran verrouillé et vous avertissent si le son est interrompu.',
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
    storage: {
      unsaved: [
        'Ce trajet n’est pas enregistré',
        'Le stockage est plein ou bloqué. L’alarme sonnera, mais ne rechargez pas et ne fermez pas l’application.',
      ],
      'no-app': [
        'L’application n’est pas enregistrée hors ligne',
        'L’alarme sonnera, mais ne rechargez pas l’application sans réseau.',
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
      unsupported: ['Ce navigateur ne peut pas vibrer', 'L’alarme utilise le son à la place : gardez le volume élevé.'],
    },
    battery: {
      low: ['La batterie est faible', 'Branchez le téléphone, sinon il pourrait s’éteindre avant votre arrêt.'],
    },
  },
};
