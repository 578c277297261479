import { distanceM } from '../geometry.ts';
import type { Catalogue } from './catalogue.ts';
import type { RouteVariant, Timetable } from './types.ts';
import { directionsOf, type Variant } from './variants.ts';

/** A bus that turns back often does so at a stop round the corner, which does not make it a branch. */
const TURNING_M = 300;
/** An express calls at no more than this share of the stops that it passes. */
const EXPRESS_SHARE = 0.8;

/** Its stops that are off the main variant, by their place in its list. */
function strayings(catalogue: Catalogue, { names, halts }: Variant, main: Variant): number[] {
  const isTurning = (index: number): boolean =>
    (index === 0 || index === halts.length - 1) &&
    main.halts.some(({ stop }) => distanceM(catalogue.stop(stop), catalogue.stop(halts[index].stop)) <= TURNING_M);
  return [...names.keys()].filter((index) => !main.names.includes(names[index]) && !isTurning(index));
}

/** A stop that tells a branch from the main variant and, if one does, from the other branches with its sign. */
function viaOf(variant: Variant, strayed: number[], direction: Variant[]): string | null {
  const onTheWay = strayed
    .filter((index) => index > 0 && index < variant.names.length - 1)
    .map((index) => variant.names[index]);
  const rivals = direction.filter((other) => other !== variant && other.headsign === variant.headsign);
  const own = onTheWay.filter((name) => !rivals.some((rival) => rival.names.includes(name)));
  const telling = own.length > 0 ? own : onTheWay;
  return telling.at((telling.length - 1) >> 1) ?? null;
}

function describe(catalogue: Catalogue, variant: Variant, direction: Variant[]): RouteVariant {
  const [main] = direction;
  const strayed = strayings(catalogue, variant, main);
  const shared = variant.names.filter((name) => main.names.includes(name));
  const passed = main.names.lastIndexOf(shared[shared.length - 1]) - main.names.indexOf(shared[0]) + 1;
  return {
    headsign: variant.headsign,
    kind: variant === main ? 'main' : strayed.length === 0 ? 'short-turn' : 'branch',
    via: viaOf(variant, strayed, direction),
    skipsStops: strayed.length === 0 && shared.length > 1 && shared.length <= passed * EXPRESS_SHARE,
    tripCount: variant.runCount,
    stops: variant.halts.map(({ stop, canBoard, canAlight }) => ({ stop: catalogue.stop(stop), canBoard, canAlight })),
    line: catalogue.path(variant.patterns[0]).line,
  };
}

export function routeQueries(
  catalogue: Catalogue,
): Pick<Timetable, 'routes' | 'route' | 'routeFacts' | 'routeDirections'> {
  const { reader } = catalogue;
  return {
    routes: () => catalogue.runningRoutes().map(({ index }) => catalogue.route(index)),

    route(id) {
      const record = reader.findRoute(id);
      return record && catalogue.route(record.index);
    },

    routeFacts(id) {
      const record = reader.findRoute(id);
      return record && { agencyId: reader.feed().agencies[record.agency].id, type: record.type };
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
