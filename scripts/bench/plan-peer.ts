import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, stat, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNpm } from '../bootstrap/install.js';
import { orFail, ROOT } from '../bootstrap/project.js';
import { printNote } from '../cli/output/index.ts';

export const PEER_NAME = 'minotor 1.0.7';
/** It asks for a newer Node than the project does, so it stays out of the project's own install. */
const PEER_FOLDER = join(ROOT, '.cache', 'minotor');
/** As many vehicles as the planner allows, and the same margin at a change. */
const PEER_OPTIONS = { maxTransfers: 4, minTransferS: 60 };

interface QueryBuilder {
  from(stopId: string): QueryBuilder;
  to(stopId: string): QueryBuilder;
  departureTime(time: unknown): QueryBuilder;
  maxTransfers(count: number): QueryBuilder;
  minTransferTime(duration: unknown): QueryBuilder;
  build(): unknown;
}

interface RouterModule {
  Timetable: { fromData(bytes: Uint8Array): unknown };
  StopsIndex: { fromData(bytes: Uint8Array): unknown };
  Router: new (timetable: unknown, stops: unknown) => { route(query: unknown): { bestRoute(): unknown } };
  Query: { Builder: new () => QueryBuilder };
  Time: { fromSeconds(seconds: number): unknown };
  Duration: { fromSeconds(seconds: number): unknown };
}

interface ParserModule {
  GtfsParser: new (path: string) => {
    parse(date: Date): Promise<Record<'timetable' | 'stopsIndex', { serialize(): Uint8Array }>>;
  };
}

export type PeerRouter = (from: string, to: string, leavesS: number) => boolean;

async function importPeer<Module>(part: 'parser' | 'router'): Promise<Module> {
  const modules = join(PEER_FOLDER, 'node_modules');
  // npm writes this list last.
  if (!existsSync(join(modules, '.package-lock.json'))) {
    printNote(`Installing ${PEER_NAME} in ${PEER_FOLDER}.`);
    await mkdir(PEER_FOLDER, { recursive: true });
    await writeFile(join(PEER_FOLDER, 'package.json'), '{ "private": true }\n');
    const install = runNpm(['install', 'minotor@1.0.7', '--no-audit', '--no-fund'], PEER_FOLDER);
    await orFail(install, `${PEER_NAME} could not be installed.`);
  }
  return (await import(pathToFileURL(join(modules, 'minotor', 'dist', `${part}.esm.js`)).href)) as Module;
}

/** The paths of minotor's timetable and stops for one day (as 2026-03-18), parsed now if they were not before. */
export async function peerFiles(zipPath: string, date: string): Promise<string[]> {
  const stem = join(PEER_FOLDER, `${basename(zipPath, '.zip')}-${(await stat(zipPath)).size}-${date}`);
  const [timetablePath, stopsPath] = [`${stem}.timetable`, `${stem}.stops`];
  if (!existsSync(timetablePath)) {
    const { GtfsParser } = await importPeer<ParserModule>('parser');
    printNote(`Parsing ${basename(zipPath)} with ${PEER_NAME}…`);
    const { timetable, stopsIndex } = await new GtfsParser(zipPath).parse(new Date(`${date}T12:00:00`));
    await writeFile(stopsPath, stopsIndex.serialize());
    await writeFile(`${stem}.partial`, timetable.serialize());
    await rename(`${stem}.partial`, timetablePath);
  }
  return [timetablePath, stopsPath];
}

/** Loads the code and the bytes, and leaves the work of opening them to the caller's stopwatch. */
export async function loadPeer(paths: string[]): Promise<() => PeerRouter> {
  const { Timetable, StopsIndex, Router, Query, Time, Duration } = await importPeer<RouterModule>('router');
  const [timetable, stops] = await Promise.all(paths.map((path) => readFile(path)));
  return () => {
    const router = new Router(Timetable.fromData(timetable), StopsIndex.fromData(stops));
    return (from, to, leavesS) => {
      const query = new Query.Builder()
        .from(from)
        .to(to)
        .departureTime(Time.fromSeconds(leavesS))
        .maxTransfers(PEER_OPTIONS.maxTransfers)
        .minTransferTime(Duration.fromSeconds(PEER_OPTIONS.minTransferS));
      return router.route(query.build()).bestRoute() !== undefined;
    };
  };
}
