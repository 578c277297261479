import { appendFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unzipSync } from 'fflate';

/** The tables that are copied, and the ids that each copy renames. */
const COPIED: Record<string, string[]> = {
  'routes.txt': ['route_id'],
  'trips.txt': ['route_id', 'trip_id', 'block_id', 'shape_id'],
  'stop_times.txt': ['trip_id'],
  'shapes.txt': ['shape_id'],
};
const COMMA_OUTSIDE_QUOTES = /,(?=(?:[^"]*"[^"]*")*[^"]*$)/;
const COPY_MARK = '\u0001';

/** Unpacks a feed with each route there `copies` times, so that patterns grow with the stop times. */
export async function writeLargerFeed(zipPath: string, folder: string, copies: number): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [name, bytes] of Object.entries(unzipSync(await readFile(zipPath)))) {
    const path = join(folder, name);
    if (!COPIED[name]) {
      await writeFile(path, bytes);
      continue;
    }
    const [header, ...lines] = new TextDecoder().decode(bytes).trim().split(/\r?\n/);
    const renamed = header.split(',').map((column) => COPIED[name].includes(column));
    const mark = (field: string, column: number): string => (field && renamed[column] ? COPY_MARK + field : field);
    const rows = lines.map((line) =>
      line
        .split(line.includes('"') ? COMMA_OUTSIDE_QUOTES : ',')
        .map(mark)
        .join(','),
    );
    const model = `${rows.join('\n')}\n`;
    await writeFile(path, `${header}\n`);
    for (let copy = 0; copy < copies; copy++) await appendFile(path, model.replaceAll(COPY_MARK, `${copy}-`));
  }
}
