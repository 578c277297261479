/** Nothing is stored yet, so each file comes over the network and competes with the others. */
export const isFirstVisit = navigator.serviceWorker?.controller === null;
