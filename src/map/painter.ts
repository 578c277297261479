import type { GeoJSONSource, Map as MapLibre } from 'maplibre-gl';
import { collection } from './features.ts';
import { PLAIN_GROUND } from './ground/ground.ts';
import { buildStyle, type StyleParts } from './style.ts';

/** Keeps MapLibre's style equal to its parts, through pauses, reloads of the style and a lost WebGL context. */
export class Painter {
  readonly #map: MapLibre;
  #wanted: StyleParts;
  #drawn: StyleParts | null = null;
  #isStyleReady = true;
  #isPaused = false;
  #isQueued = false;

  constructor(map: MapLibre, isDark: boolean) {
    this.#map = map;
    this.#wanted = { isDark, ground: PLAIN_GROUND, network: null, scene: collection([]), isDimmed: false };
    map.on('webglcontextlost', () => (this.#isStyleReady = false));
    map.on('style.load', () => {
      this.#isStyleReady = true;
      this.set({});
    });
    this.set({});
  }

  get parts(): StyleParts {
    return this.#wanted;
  }

  set(change: Partial<StyleParts>): void {
    this.#wanted = { ...this.#wanted, ...change };
    if (this.#isQueued) return;
    this.#isQueued = true;
    // In a task of its own, so that it never adds to the tap that changed the screen.
    setTimeout(() => {
      this.#isQueued = false;
      if (this.#isStyleReady && !this.#isPaused) this.#draw();
    });
  }

  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
    this.set({});
  }

  #draw(): void {
    const [before, parts] = [this.#drawn, this.#wanted];
    this.#drawn = parts;
    const changed = (Object.keys(parts) as (keyof StyleParts)[]).filter((name) => parts[name] !== before?.[name]);
    if (changed.some((name) => name !== 'scene')) {
      this.#isStyleReady = before !== null;
      // Only a host's style can be invalid, and checking takes as long as applying.
      this.#map.setStyle(buildStyle(parts), {
        validate: parts.ground !== before?.ground && parts.ground.kind === 'hosted',
      });
    } else if (changed.length > 0) {
      void this.#map.getSource<GeoJSONSource>('scene')?.setData(parts.scene);
    }
  }
}
