import { computed, effect } from '@preact/signals';
import type { Network } from '../../gtfs/query/types.ts';
import { mountMap } from '../map/mount.ts';
import type { MapLook } from '../map/types.ts';
import { language, words } from '../words/index.ts';
import { stopHref } from '../state/address.ts';
import { basemapSource } from '../state/basemap.ts';
import { position } from '../state/position.ts';
import { isPocketMode } from '../state/ride.ts';
import { address, goTo } from '../state/router.ts';
import { browsedPoint, isMapCovered, scene } from '../state/scene.ts';
import { settings } from '../settings.ts';
import { isDark } from '../state/theme.ts';
import { city, site, timetable } from '../state/timetable/client.ts';

const hostedStyleUrl = computed(() => (settings.value.hostedMap && site.value?.mapStyleUrl) || null);

const look = computed((): MapLook => ({
  isDark: isDark.value,
  language: language.value,
  basemap: basemapSource.value,
  hostedStyleUrl: hostedStyleUrl.value,
}));

/** A city's network, asked for while the map's own code was loading. */
export interface AskedNetwork {
  of: typeof city.value;
  network?: Promise<Network>;
}

/** Keeps the map in step with the signals for the life of the page. Throws without WebGL. */
export function startMap(container: HTMLElement, asked: AskedNetwork): void {
  const map = mountMap({
    container,
    look: look.value,
    labels: { map: words.value.map.label, credits: words.value.map.credits },
    onTap: (point, stopId) => {
      const { onPointTap, onStopTap } = scene.value;
      if (onPointTap) onPointTap(point);
      else if (stopId !== null && onStopTap) onStopTap(stopId);
      else if (stopId !== null) goTo(stopHref(stopId));
    },
    onMoved: (centre) => {
      if (address.value.screen === '') browsedPoint.value = centre;
    },
  });
  effect(() => {
    const opened = city.value;
    if (!opened) return;
    const network = (asked.of === opened && asked.network) || timetable.network();
    // Kept on the page, it would lengthen each garbage collection.
    delete asked.network;
    network.then(
      (read) => opened === city.value && map.setCity(opened.info, read),
      // The lists report a failed timetable, and this runs again when one opens.
      () => {},
    );
  });
  effect(() => map.setLook(look.value));
  effect(() => map.setPaused(isPocketMode.value || isMapCovered.value));
  effect(() => map.setScene(scene.value));
  effect(() => map.setRider(position.value));
}
