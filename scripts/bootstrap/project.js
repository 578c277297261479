// This folder runs before anything is installed or built, so it is plain JavaScript with no dependencies.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(fileURLToPath(import.meta.url), '..', '..', '..');

/** A step that failed and has said why. */
export class StepFailed extends Error {}

/** @param {string} text */
export function note(text) {
  process.stderr.write(`${text}\n`);
}

/**
 * Runs a program in the project's folder.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<{ isOk: boolean, output: string }>} What it printed, unless `options.stdio` sends that elsewhere.
 */
export async function run(command, args, options = {}) {
  const child = spawn(command, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'pipe'], ...options });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => (output += chunk));
  const [code] = await once(child, 'close').catch((error) => [(output += error.message)]);
  return { isOk: code === 0, output };
}

/**
 * Runs an installed script with this Node, which needs no shell on any system.
 * @param {string} script Its path inside node_modules.
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 */
export function runTool(script, args, options) {
  return run(process.execPath, [join(ROOT, 'node_modules', script), ...args], options);
}

/**
 * Shows a step's output only if it fails.
 * @param {Promise<{ isOk: boolean, output: string }>} step
 * @param {string} failure
 */
export async function orFail(step, failure) {
  const { isOk, output } = await step;
  if (!isOk) throw new StepFailed(`${output.trim()}\n${failure}`.trim());
}
