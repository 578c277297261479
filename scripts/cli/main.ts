#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import * as build from './commands/build.ts';
import * as cities from './commands/cities.ts';
import * as compile from './commands/compile.ts';
import * as departures from './commands/departures.ts';
import * as plan from './commands/plan.ts';
import * as relay from './commands/relay.ts';
import * as replay from './commands/replay.ts';
import * as search from './commands/search.ts';
import * as serve from './commands/serve.ts';
import { acceptCatalogueIds } from './feed/catalogue.ts';
import { reportFailure, survivePipes } from './output/failure.ts';
import { examples, printable } from './output/index.ts';

const COMMANDS = [serve, build, relay, compile, departures, search, plan, cities, replay];

const program = new Command(manifest.name)
  .description(manifest.description)
  .version(manifest.version)
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
  .showHelpAfterError('Add --help to see how to use it.')
  .addHelpText('after', examples('serve', 'build feed.zip --out site', 'search sample broadway', 'help departures'));
for (const command of COMMANDS) command.register(program);
program.commands.filter((command) => command.registeredArguments[0]?.name() === 'feed').forEach(acceptCatalogueIds);

// SQLite does too little here to repay the time and memory of V8's optimising compiler for WebAssembly.
setFlagsFromString('--liftoff-only');
survivePipes();
await program.parseAsync().catch(reportFailure);
