import type { LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { distanceM } from '../../../gtfs/geometry.ts';
import type { TimetableInfo } from '../../../gtfs/types.ts';
import { paletteFor } from '../palette.ts';
import type { MapLook } from '../types.ts';

/** What lies under the network. */
export interface Ground extends Pick<StyleSpecification, 'sources' | 'sprite'> {
  kind: 'plain' | 'coast' | 'basemap' | 'hosted';
  layers: LayerSpecification[];
}

export const PLAIN_GROUND: Ground = { kind: 'plain', sources: {}, layers: [] };
export const OPENSTREETMAP_CREDIT = '© OpenStreetMap contributors';

/** The sample's coast is the real one, so it serves any feed of that region. */
const COAST_CENTRE = { lat: 49.25, lon: -123.1 };
const COAST_REACH_M = 40_000;

async function coastGround({ isDark }: MapLook, info: TimetableInfo | null): Promise<Ground> {
  if (!info || distanceM(info.centre, COAST_CENTRE) > COAST_REACH_M) return PLAIN_GROUND;
  const { sampleCoast } = await import('../../../gtfs/sample/coast.ts');
  return {
    kind: 'coast',
    sources: { coast: { type: 'geojson', data: sampleCoast, attribution: OPENSTREETMAP_CREDIT } },
    layers: [{ id: 'coast', type: 'fill', source: 'coast', paint: { 'fill-color': paletteFor(isDark).water } }],
  };
}

/** Finds the best ground that can be had, and shows a lesser one meanwhile, so that the map never waits. */
export class GroundChooser {
  readonly #show: (ground: Ground) => void;
  #choice = 0;

  constructor(show: (ground: Ground) => void) {
    this.#show = show;
  }

  choose(look: MapLook, info: TimetableInfo | null): void {
    const choice = ++this.#choice;
    const { basemap, hostedStyleUrl } = look;
    const bestFirst = [
      hostedStyleUrl
        ? import('./hosted.ts').then(({ hostedGround }) => hostedGround(hostedStyleUrl, look.isDark))
        : null,
      basemap ? import('./basemap.ts').then(({ basemapGround }) => basemapGround(basemap, look)) : null,
      coastGround(look, info).catch(() => PLAIN_GROUND),
    ];
    let shownRank = Infinity;
    const showIfBest = async (candidate: Promise<Ground | null> | null, rank: number): Promise<void> => {
      const ground = await candidate?.catch(() => null);
      if (!ground || choice !== this.#choice || rank > shownRank) return;
      shownRank = rank;
      this.#show(ground);
    };
    bestFirst.forEach((candidate, rank) => void showIfBest(candidate, rank));
  }
}
