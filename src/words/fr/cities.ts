import type { cities as english } from '../en/cities.ts';

export const cities: typeof english = {
  title: 'Villes',
  spaceUsed: (size) => `${size} sur ce téléphone`,
  inUse: 'Ville active',
  until: (date) => `jusqu’au ${date}`,
  nextFrom: (date) => `nouvel horaire dès le ${date}`,
  remove: 'Supprimer',
  removeNamed: (city) => `Supprimer ${city}`,
  confirmRemove: (city) => `Supprimer l’horaire ${city} ? Ses favoris sont conservés.`,
  updateOffered: (size) =>
    `Un nouvel horaire (${size}) n’a pas été téléchargé, car l’économiseur de données est activé.`,
  updateWaiting:
    'Un nouvel horaire est enregistré. Il prendra le relais dès son premier jour, jamais pendant un trajet.',
  updateFailed: 'Le nouvel horaire n’a pas pu être récupéré.',
  download: 'Télécharger',
  add: 'Ajouter une ville',
  addHint:
    'La plupart des réseaux publient leur horaire dans un fichier zip GTFS. Il est préparé sur ce téléphone, puis fonctionne hors ligne.',
  chooseFile: 'Choisir un zip GTFS',
  address: 'Ou l’adresse web du zip',
  steps: { downloading: 'Téléchargement…', compiling: 'Préparation de l’horaire…', saving: 'Enregistrement…' },
  added: (city) => `Le réseau ${city} a été ajouté.`,
  open: 'Voir ses arrêts',
  warningCount: (count) => `${count} ${count < 2 ? 'avertissement' : 'avertissements'} sur ce fichier`,
  notAdded: 'La ville n’a pas été ajoutée.',
  importFailures: {
    address: 'Ce n’est pas une adresse web : elle doit commencer par https://.',
    blocked:
      'Son serveur n’a pas répondu ou refuse les applications. Téléchargez le zip vous-même, puis choisissez le fichier.',
    'too-large': 'Le fichier est trop volumineux pour un téléphone.',
  },
};
