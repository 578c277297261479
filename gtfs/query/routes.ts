import type { Catalogue } from './catalogue.ts';
import type { RouteVariant, Timetable } from './types.ts';
import { directionsOf, type Variant } from './variants.ts';

/** A stop that tells a branch from the main variant and, if one does, from the other branches with its sign. */
function viaOf(variant: Variant, [main, ...others]: Variant[]): string | null {
  const extra = variant.names.filter((name) => !main.names.includes(name));
  const rivals = others.filter((other) => other !== variant && other.headsign === variant.headsign);
  const own = extra.filter((name) => !rivals.some((rival) => rival.names.includes(name)));
  const telling = own.length > 0 ? own : extra;
  return telling.at((telling.length - 1) >> 1) ?? null;
}

function describe(catalogue: Catalogue, variant: Variant, direction: Variant[]): RouteVariant {
  const via = viaOf(variant, direction);
  const [main] = direction;
  const covered =
    main.names.lastIndexOf(variant.names[variant.names.length - 1]) - main.names.indexOf(variant.names[0]);
  return {
    headsign: variant.headsign,
    kind: variant === main ? 'main' : via === null ? 'short-turn' : 'branch',
    via,
    skipsStops: via === null && covered >= variant.names.length,
    tripCount: variant.runCount,
    stops: variant.halts.map(({ stop, canBoard, canAlight }) => ({ stop: catalogue.stop(stop), canBoard, canAlight })),
    line: catalogue.reader.line(variant.patterns[0]),
  };
}

export function routeQueries(catalogue: Catalogue): Pick<Timetable, 'routes' | 'route' | 'routeDirections'> {
  const { reader } = catalogue;
  return {
    routes: () => catalogue.runningRoutes().map(({ index }) => catalogue.route(index)),

    route(id) {
      const record = reader.findRoute(id);
      return record && catalogue.route(record.index);
    },

    routeDirections(id) {
      const record = reader.findRoute(id);
      return (record ? directionsOf(catalogue, record.index) : []).map((direction) => ({
        headsign: direction[0].headsign,
        variants: direction.map((variant) => describe(catalogue, variant, direction)),
      }));
    },
  };
}
