import { type Command, InvalidArgumentError, Option } from 'commander';
import { areaAround, PHONE_MAX_STOPS } from '../../../gtfs/area.ts';
import { type CompiledFeed, compileFeed, type CompileOptions } from '../../../gtfs/compile/compile.ts';
import { FeedTooLargeError } from '../../../gtfs/errors.ts';
import { openReader } from '../../../gtfs/format/reader.ts';
import type { FeedSource } from '../../../gtfs/read/source.ts';
import type { Bounds } from '../../../gtfs/types.ts';
import { printWarning, Refusal } from '../output/index.ts';
import { loadSql } from './sql.ts';

/** How much of a feed is taken. */
export interface Extent {
  area?: Bounds;
  /** Past a phone's limit, the feed is refused and not only warned of. */
  mustFitPhone?: boolean;
}

export interface AreaOptions {
  area?: Bounds;
  anySize?: boolean;
}

const SUGGESTED_REACH_M = 25_000;

export function parseArea(text: string): Bounds {
  const degrees = text.split(',').map((part) => (/^\s*[-+]?\d+(\.\d+)?\s*$/.test(part) ? Number(part) : NaN));
  const [south, west, north, east] = degrees;
  if (degrees.length !== 4 || degrees.some(Number.isNaN)) {
    throw new InvalidArgumentError('Give SOUTH,WEST,NORTH,EAST in degrees, such as 49.2,-123.3,49.3,-123.0.');
  }
  if (Math.max(Math.abs(south), Math.abs(north)) > 90 || Math.max(Math.abs(west), Math.abs(east)) > 180) {
    throw new InvalidArgumentError('South and north are from -90 to 90, and west and east from -180 to 180.');
  }
  if (south >= north) throw new InvalidArgumentError('South must be less than north.');
  // Across the date line west is the greater, but such an area does not span half the world.
  if (west >= east && west - east < 180) throw new InvalidArgumentError('West must be less than east.');
  return { south, west, north, east };
}

export const areaOption = (): Option =>
  new Option('--area <S,W,N,E>', 'keep only this area: south, west, north, east').argParser(parseArea);

/** For a command whose timetable goes to phones. */
export function addAreaOptions(command: Command): Command {
  return command.addOption(areaOption()).option('--any-size', 'take more stops than the limit for a phone');
}

export const siteExtent = ({ area, anySize }: AreaOptions): Extent => ({ area, mustFitPhone: !anySize });

function refuseOrWarn({ message, centre }: FeedTooLargeError, { area, mustFitPhone }: Extent, how = ''): void {
  const { south, west, north, east } = areaAround(centre, SUGGESTED_REACH_M);
  const corners = [south, west, north, east].map((degrees) => degrees.toFixed(2)).join(',');
  const advice = area
    ? message
    : `${message} For its busiest part, ${how}use --area ${corners} with build, serve or compile.`;
  if (mustFitPhone) throw new Refusal(`${advice} To take it all anyway, add --any-size.`);
  printWarning(advice);
}

/** The stops are counted first, so that a warning or refusal does not wait for a country's stop times. */
export async function compileExtent(
  source: FeedSource,
  options: CompileOptions,
  extent: Extent,
): Promise<CompiledFeed> {
  try {
    return await compileFeed(source, { ...options, area: extent.area, maxStops: PHONE_MAX_STOPS });
  } catch (error) {
    if (!(error instanceof FeedTooLargeError)) throw error;
    refuseOrWarn(error, extent);
    return compileFeed(source, { ...options, area: extent.area });
  }
}

/** A file that was compiled before cannot be cut, and is held to the same limit. */
export async function checkCompiledExtent(bytes: Uint8Array, extent: Extent): Promise<void> {
  if (extent.area) throw new Refusal('--area needs a GTFS zip or folder, and this is a compiled timetable.');
  const reader = await openReader(await loadSql(), bytes);
  const { counts, centre } = reader.feed();
  reader.close();
  if (counts.stops <= PHONE_MAX_STOPS) return;
  const error = new FeedTooLargeError({ stopCount: counts.stops, maxStops: PHONE_MAX_STOPS, centre, isArea: false });
  refuseOrWarn(error, extent, 'start from the GTFS and ');
}
