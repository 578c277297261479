import { bearingDeg, turnDeg } from '../geometry.ts';
import { isListedTwice, type TimedName } from '../listed-twice.ts';
import { isOpen, type Catalogue } from './catalogue.ts';

/** A stop as riders count it: open to them, and once where the feed has it twice in a row. */
export interface Halt {
  stop: number;
  callIndex: number;
  canBoard: boolean;
  canAlight: boolean;
}

/** Patterns that look the same to a rider. The first is the most used, and stands for them all. */
export interface Variant {
  patterns: number[];
  halts: Halt[];
  /** Each halt's name, which is the same on every platform and on both sides of the street. */
  names: string[];
  headsign: string;
  runCount: number;
}

export function haltsOf(catalogue: Catalogue, pattern: number): Halt[] {
  const { reader } = catalogue;
  const timesS = reader.trips(pattern).at(0)?.timing.departuresS ?? [];
  const timed = (stop: number, callIndex: number): TimedName => ({
    name: catalogue.stop(stop).name,
    atS: timesS[callIndex],
  });
  const halts: Halt[] = [];
  reader.calls(pattern).forEach((call, callIndex) => {
    if (!isOpen(call)) return;
    const [canBoard, canAlight] = [call.pickup !== 'none', call.dropOff !== 'none'];
    const previous = halts.at(-1);
    if (
      previous &&
      (previous.stop === call.stop ||
        isListedTwice(timed(previous.stop, previous.callIndex), timed(call.stop, callIndex)))
    ) {
      previous.canBoard ||= canBoard;
      previous.canAlight ||= canAlight;
    } else halts.push({ stop: call.stop, callIndex, canBoard, canAlight });
  });
  return halts.map((halt, index) => ({
    ...halt,
    canBoard: halt.canBoard && index < halts.length - 1,
    canAlight: halt.canAlight && index > 0,
  }));
}

function variantsOf(catalogue: Catalogue, route: number): Variant[] {
  const { reader } = catalogue;
  const patterns = reader.routes()[route].patterns.map((index) => reader.patterns()[index]);
  const variants = new Map<string, Variant>();
  for (const { index, direction, runCount } of patterns.sort((a, b) => b.runCount - a.runCount)) {
    const halts = haltsOf(catalogue, index);
    if (halts.length < 2) continue;
    const names = halts.map(({ stop }) => catalogue.stop(catalogue.placeOf(stop)).name);
    const key = JSON.stringify([direction, names]);
    const variant = variants.get(key) ?? {
      patterns: [],
      halts,
      names,
      headsign: catalogue.headsign(index),
      runCount: 0,
    };
    variant.patterns.push(index);
    variant.runCount += runCount;
    variants.set(key, variant);
  }
  // Most calls first, so that a frequent short turn does not pass for the route.
  return [...variants.values()].sort((a, b) => b.runCount * b.halts.length - a.runCount * a.halts.length);
}

/** By the order of the stops that they share, else by where they head. */
function runsSameWay({ reader }: Catalogue, main: Variant, other: Variant): boolean {
  const places = other.names.map((name) => main.names.indexOf(name)).filter((place) => place >= 0);
  const agreement = places.slice(1).reduce((sum, place, index) => sum + Math.sign(place - places[index]), 0);
  if (agreement !== 0) return agreement > 0;
  const heading = ({ halts }: Variant): number =>
    bearingDeg(reader.stop(halts[0].stop), reader.stop(halts[halts.length - 1].stop));
  return turnDeg(heading(main), heading(other)) <= 90;
}

/** A route's variants by direction, each with its main variant first. */
export function directionsOf(catalogue: Catalogue, route: number): Variant[][] {
  const variants = variantsOf(catalogue, route);
  const stated = (variant: Variant): number | null => catalogue.reader.patterns()[variant.patterns[0]].direction;
  // Some feeds leave the direction out, and some give every trip the same one.
  const isStated = variants.every((variant) => stated(variant) !== null) && new Set(variants.map(stated)).size > 1;
  const directions: Variant[][] = [[], []];
  for (const variant of variants) {
    const isBack = isStated ? stated(variant) === 1 : !runsSameWay(catalogue, variants[0], variant);
    directions[Number(isBack)].push(variant);
  }
  return directions.filter((direction) => direction.length > 0);
}
