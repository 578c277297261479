import type { TimetableInfo } from '../../gtfs/types.ts';
import { centredOn, MapCamera } from './camera.ts';
import { createMap } from './create.ts';
import { Credits, plainText } from './credits.ts';
import { GroundChooser } from './ground/ground.ts';
import { Markers, type Rider } from './markers.ts';
import { serveNetwork } from './network.ts';
import { Painter } from './painter.ts';
import { sceneFeatures, sceneKey } from './scene-layers.ts';
import { listenForTaps } from './taps.ts';
import type { MapController, MapOptions, MapScene } from './types.ts';

const CITY_ZOOM = 12;
/** A tunnel breaks the connection without the browser ever saying so, or saying that it is back. */
const RETRY_HOST_MS = 120_000;

/** Throws without WebGL. The container's `data-ground` names what lies under the network. */
export function mountMap({ container, look, labels, onTap, onMoved }: MapOptions): MapController {
  const map = createMap(container, labels.map);
  const painter = new Painter(map, look.isDark);
  const camera = new MapCamera(map, onMoved);
  const markers = new Markers(map);
  const credits = new Credits(labels.credits);
  const grounds = new GroundChooser((ground) => {
    container.dataset.ground = ground.kind;
    painter.set({ ground });
  });
  let info: TimetableInfo | null = null;
  let scene: MapScene = {};
  let drawnSceneKey = '';
  let rider: Rider | null = null;
  let isPaused = false;
  let retryTimer: ReturnType<typeof setTimeout> | undefined;

  function draw(): void {
    container.dataset.look = look.isDark ? 'dark' : 'light';
    if (isPaused) return;
    camera.show(scene.camera);
    markers.showScene(scene);
    // During a ride only the vehicle changes from one scene to the next.
    const key = sceneKey(scene, look.isDark);
    if (key === drawnSceneKey) return;
    drawnSceneKey = key;
    painter.set({
      isDark: look.isDark,
      scene: sceneFeatures(scene, look.isDark),
      isDimmed: Boolean(scene.route ?? scene.journey),
    });
  }

  function showCredits(): void {
    const markup = Object.keys(painter.parts.ground.sources).map((id) => map.getSource(id)?.attribution);
    credits.show(
      info?.agencies.map(({ name }) => name) ?? [],
      markup.filter((credit) => credit !== undefined).map(plainText),
    );
  }

  function chooseGround(hasHostFailed = false): void {
    clearTimeout(retryTimer);
    if (hasHostFailed) retryTimer = setTimeout(retryGround, RETRY_HOST_MS);
    grounds.choose(hasHostFailed ? { ...look, hostedStyleUrl: null } : look, info);
  }

  function retryGround(): void {
    chooseGround();
  }

  container.append(credits.element);
  listenForTaps(map, onTap);
  addEventListener('online', retryGround);
  map.on('sourcedata', ({ sourceId, sourceDataType }) => {
    if (sourceDataType === 'metadata' && sourceId !== 'scene') showCredits();
  });
  map.on('error', ({ error }) => {
    const { kind } = painter.parts.ground;
    if (kind === 'hosted') chooseGround(true);
    // Tiles of an unsaved basemap fail whenever the phone is offline, and the network is drawn without them.
    else if (kind !== 'basemap') console.warn(error.message);
  });
  draw();

  return {
    setCity(newInfo, network) {
      info = newInfo;
      if (!camera.hasView) map.jumpTo(centredOn(info.centre, CITY_ZOOM));
      chooseGround();
      serveNetwork(network).then((served) => {
        if (info !== newInfo) return served.close();
        painter.parts.network?.close();
        painter.set({ network: served });
      }, console.warn);
    },
    setLook(newLook) {
      if (newLook === look) return;
      look = newLook;
      chooseGround();
      draw();
    },
    setScene(newScene) {
      scene = newScene;
      draw();
    },
    setRider(newRider) {
      rider = newRider;
      if (!isPaused) markers.showRider(rider);
    },
    setPaused(shouldPause) {
      isPaused = shouldPause;
      map.setPaused(isPaused);
      painter.setPaused(isPaused);
      if (!isPaused) markers.showRider(rider);
      draw();
    },
  };
}
