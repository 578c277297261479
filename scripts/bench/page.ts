import * as lighthouse from './page-lighthouse.ts';
import * as ride from './page-ride.ts';
import * as size from './page-size.ts';
import * as start from './page-start.ts';
import type { BenchContext, BenchRow } from './types.ts';

export async function bench(context: BenchContext): Promise<BenchRow[]> {
  const rows: BenchRow[] = [];
  for (const part of [size, start, ride, lighthouse]) rows.push(...(await part.bench(context)));
  return rows;
}
