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
  offeredNotifications: boolean;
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
  offeredNotifications: false,
  offeredInstall: false,
};

const STORAGE_KEY = 'settings';
const FORMAT_VERSION = 1;

interface StoredSettings {
  version: number;
  /** Only what the rider has changed, so that a better default reaches everyone else. */
  values: Partial<Settings>;
}

/** In localStorage rather than IndexedDB, because the first paint needs the theme and the language. */
function readStored(): StoredSettings {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as StoredSettings;
    if (typeof stored.values === 'object') return stored;
  } catch {
    // What is stored is damaged, or storage is blocked.
  }
  return { version: FORMAT_VERSION, values: {} };
}

function readSettings(): Settings {
  const { version, values } = readStored();
  return version > FORMAT_VERSION ? DEFAULTS : { ...DEFAULTS, ...values };
}

export const settings = signal<Settings>(readSettings());

export function updateSettings(change: Partial<Settings>): void {
  settings.value = { ...settings.value, ...change };
  const { version, values } = readStored();
  if (version > FORMAT_VERSION) return;
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, values: { ...values, ...change } }));
  } catch {
    // The choice still holds until the page closes.
  }
}

export function followOtherTabsSettings(): void {
  addEventListener('storage', ({ key }) => {
    if (key === STORAGE_KEY) settings.value = readSettings();
  });
}
