import { translink } from './translink.ts';
import type { Preset } from './types.ts';

export type { Habits, Preset } from './types.ts';

export const PRESETS: readonly Preset[] = [translink];

export function presetNamed(id: string): Preset | null {
  return PRESETS.find((preset) => preset.id === id) ?? null;
}

/** Goes by the agency's address, not its name, which agencies in Queensland and Northern Ireland share. */
export function presetFor(agencies: readonly { url: string | null }[]): Preset | null {
  const hosts = agencies.map(({ url }) => /^(?:https?:\/\/)?([^/:?#]+)/i.exec(url ?? '')?.[1].toLowerCase() ?? '');
  return PRESETS.find(({ agencyHost }) => hosts.some((host) => `.${host}`.endsWith(`.${agencyHost}`))) ?? null;
}
