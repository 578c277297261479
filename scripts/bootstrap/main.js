// What package.json's scripts run: each task first installs and builds whatever it needs and lacks.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureChromium } from './browser.js';
import { CLI_FILE, ensureApp, ensureCli } from './build.js';
import { ensureInstalled } from './install.js';
import { note, orFail, ROOT, runTool, StepFailed } from './project.js';

const [task, ...args] = process.argv.slice(2);
const COMMANDS_WITH_APP = ['serve', 'build'];

/** @type {(script: string, ...args: string[]) => Promise<void>} */
const show = (script, ...toolArgs) => orFail(runTool(script, toolArgs, { stdio: 'inherit' }), '');

async function build() {
  await Promise.all([ensureCli(), ensureApp()]);
}

async function cli() {
  const needsApp = COMMANDS_WITH_APP.includes(args[0]) && !args.includes('--help') && !args.includes('-h');
  await (needsApp ? build() : ensureCli());
  // npm runs scripts in the project's folder, but the user's paths start where they typed the command.
  process.chdir(process.env.INIT_CWD ?? '.');
  process.argv = [process.execPath, CLI_FILE, ...args];
  await import(pathToFileURL(CLI_FILE).href);
}

async function testUnits() {
  await show('vitest/vitest.mjs', 'run', ...args);
}

async function testBrowser() {
  await ensureChromium();
  await show('@playwright/test/cli.js', 'test', ...args);
}

async function test() {
  if (args.length > 0)
    throw new StepFailed('To pick tests, use "npm run test:unit -- …" or "npm run test:browser -- …".');
  await testUnits();
  await testBrowser();
}

/** Runs a TypeScript file that drives the built app in a browser: a benchmark, or a check. */
async function script() {
  await Promise.all([build(), ensureChromium()]);
  await show('tsx/dist/cli.mjs', ...args);
}

/** npm also runs "prepare" after a plain install in the checkout, where nothing needs building yet. */
function isPlainInstall() {
  const { npm_command: command, npm_config_global: isGlobal, npm_config_local_prefix: prefix } = process.env;
  return ['install', 'ci'].includes(command ?? '') && isGlobal !== 'true' && resolve(prefix ?? '') === ROOT;
}

/** @type {Record<string, () => Promise<void>>} */
const TASKS = { build, prepare: build, cli, test, 'test:unit': testUnits, 'test:browser': testBrowser, script };

try {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    throw new StepFailed(`Time Your Trip needs Node 20.19 or later, and this is ${process.versions.node}.`);
  }
  if (!(task === 'prepare' && isPlainInstall())) {
    await ensureInstalled();
    await TASKS[task]();
  }
} catch (error) {
  if (!(error instanceof StepFailed)) throw error;
  if (error.message) note(error.message);
  process.exitCode = 1;
}
