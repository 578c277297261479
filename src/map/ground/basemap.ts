import { layers, namedFlavor, type Flavor } from '@protomaps/basemaps';
import { addProtocol, type LayerSpecification } from 'maplibre-gl';
import { FileSource, PMTiles, Protocol } from 'pmtiles';
import { mix, paletteFor, REGULAR_FONT } from '../palette.ts';
import type { MapLook } from '../types.ts';
import { OPENSTREETMAP_CREDIT, type Ground } from './ground.ts';
import { RemoteSource } from './remote-source.ts';

const SOURCE = 'basemap';
/** These need a sprite, or would crowd out the stops. */
const LEFT_OUT = new Set(['background', 'pois', 'roads_shields', 'roads_oneway', 'address_label']);

const protocol = new Protocol();
addProtocol('pmtiles', protocol.tile);

let opened: { source: Blob | string; archive: PMTiles } | null = null;
let fileCount = 0;

function archiveOf(source: Blob | string): PMTiles {
  if (opened?.source === source) return opened.archive;
  const archive = new PMTiles(
    typeof source === 'string' ? new RemoteSource(source) : new FileSource(new File([source], `saved-${++fileCount}`)),
  );
  protocol.add(archive);
  opened = { source, archive };
  return archive;
}

/** Protomaps' own colours are for a map that is the subject. Here the network is. */
function calmFlavor(isDark: boolean): Flavor {
  const { land, water, park, building, minorRoad, majorRoad, roadEdge, faintText } = paletteFor(isDark);
  const colorsByName: [RegExp, string][] = [
    [/_halo$/, land],
    [/_label|^roads_label/, faintText],
    [/casing/, roadEdge],
    [/^tunnel/, mix(minorRoad, land, 0.6)],
    [/major|highway|link/, majorRoad],
    [/minor|other|runway|pier/, minorRoad],
    [/park|wood|scrub|zoo/, park],
    [/water/, water],
    [/railway|boundaries/, mix(faintText, land, 0.7)],
    [/buildings/, building],
    [/earth|background/, land],
  ];
  const flavor = namedFlavor(isDark ? 'dark' : 'light');
  const recoloured = Object.keys(flavor)
    .filter((name) => typeof flavor[name as keyof Flavor] === 'string')
    .map((name): [string, string] => [
      name,
      colorsByName.find(([pattern]) => pattern.test(name))?.[1] ?? mix(land, building, 0.5),
    ]);
  return { ...flavor, ...Object.fromEntries(recoloured), landcover: undefined, pois: undefined };
}

function basemapLayers({ isDark, language }: Pick<MapLook, 'isDark' | 'language'>): LayerSpecification[] {
  return layers(SOURCE, calmFlavor(isDark), { lang: language })
    .filter(({ id }) => !LEFT_OUT.has(id))
    .map((layer) => {
      if (layer.type !== 'symbol') return layer;
      const text = Object.entries(layer.layout ?? {}).filter(([name]) => !name.startsWith('icon-'));
      // A street's name is the one on its signs. The stock expression also asks for fonts that only a server has.
      const name = layer['source-layer'] === 'roads' ? 'name' : `name:${language}`;
      const layout = { ...Object.fromEntries(text), 'text-font': REGULAR_FONT };
      return { ...layer, layout: { ...layout, 'text-field': ['coalesce', ['get', name], ['get', 'name']] } };
    });
}

/** Rejects if the extract cannot be read, as one on the site cannot while offline. */
export async function basemapGround(source: Blob | string, look: MapLook): Promise<Ground> {
  const archive = archiveOf(source);
  await archive.getHeader().catch((error: unknown) => {
    // An archive remembers a failed request.
    opened = null;
    throw error;
  });
  const url = `pmtiles://${archive.source.getKey()}`;
  return {
    kind: 'basemap',
    sources: { [SOURCE]: { type: 'vector', url, attribution: `Protomaps, ${OPENSTREETMAP_CREDIT}` } },
    layers: basemapLayers(look),
  };
}
