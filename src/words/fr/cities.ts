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
    blocked: 'Son serveur n’a pas répondu ou refuse les applications.',
  },
  fetchYourself: 'Téléchargez le zip vous-même, puis choisissez le fichier.',
  downloadZip: 'Télécharger le zip',
  tooLarge: (limit) => `Le fichier est trop volumineux pour un téléphone, qui accepte un zip de ${limit} au plus.`,
  tooManyStops: (limit) =>
    `Ce réseau compte plus de ${limit.toLocaleString('fr')} arrêts, la limite pour un téléphone.`,
  followed: 'mise à jour automatique',
  unknownSize: 'taille inconnue',
  name: 'Nom',
  rename: 'Renommer',
  renameNamed: (city) => `Renommer ${city}`,
  area: {
    remedy: 'Vous pouvez n’en garder qu’un secteur.',
    aroundMe: 'Garder le secteur autour de moi',
    reach: (length) => `Jusqu’à ${length} de chaque côté. Votre position reste sur ce téléphone.`,
    aroundStop: 'Ou autour d’un arrêt ou d’une gare',
    noMatch: (typed) => `Aucun arrêt de cet horaire ne correspond à «\u00a0${typed}\u00a0».`,
  },
  find: {
    title: 'Trouver ma ville',
    label: 'Ville ou réseau de transport',
    near: 'Près de vous',
    whyLocation: 'Pour lister les réseaux autour de vous. Elle reste sur ce téléphone.',
    loading: 'Téléchargement de la liste des villes…',
    failed: 'La liste des villes n’a pas pu être récupérée.',
    noMatch: (typed) =>
      `Rien ne correspond à «\u00a0${typed}\u00a0». Essayez le nom du réseau, ou l’orthographe locale.`,
    noneNear: 'Aucun réseau n’est répertorié près de vous. Essayez le nom de votre ville.',
    licenceAt: (host) => `Licence sur ${host}`,
    noLicence: 'Aucune licence indiquée',
    add: 'Ajouter',
    addNamed: (feed) => `Ajouter ${feed}`,
    source: (host) =>
      `La liste vient de ${host}, et la recherche se fait sur ce téléphone. Un horaire peut être lourd à télécharger.`,
    notListed: 'Ma ville n’y est pas',
  },
};
