import { signal } from '@preact/signals';
import type { Lead } from '../ride/types.ts';

export const TONES = ['chime', 'marimba', 'beacon'] as const;
export type Tone = (typeof TONES)[number];

export interface Settings {
  lead: Lead;
  tone: Tone;
  vibrateOnly: boolean;
  speakStop: boolean;
  keepMusic: boolean;
  liveData: boolean;
  hostedMap: boolean;
  theme: 'auto' | 'light' | 'dark';
  language: 'auto' | 'en' | 'fr';
  units: 'auto' | 'metric' | 'imperial';
  /** One-time offers that the rider has already seen. */
  offeredTest: boolean;
  offeredInstall: boolean;
}

const DEFAULTS: Settings = {
  lead: { kind: 'time', seconds: 120 },
  tone: 'chime',
  vibrateOnly: false,
  speakStop: false,
  keepMusic: false,
  liveData: true,
  hostedMap: true,
  theme: 'auto',
  language: 'auto',
  units: 'auto',
  offeredTest: false,
  offeredInstall: false,
};

export const settings = signal<Settings>(DEFAULTS);

export function updateSettings(change: Partial<Settings>): void {
  settings.value = { ...settings.value, ...change };
}
