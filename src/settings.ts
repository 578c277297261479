import { signal } from '@preact/signals';
import { latestVersion, NewerFormatError, upgrade, type Migrations } from '../gtfs/migrations.ts';
import type { Lead } from './ride/types.ts';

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
const SETTINGS_MIGRATIONS: Migrations = [];

interface StoredSettings {
  version: number;
  /** Only what the rider has changed, so that a better default reaches everyone else. */
  values: Partial<Settings>;
}

/**
 * In localStorage rather than IndexedDB, because the first paint needs the theme and the language.
 * Null if a later release stored them.
 */
function readChanges(): Partial<Settings> | null {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') as { version?: unknown };
    const { values } = upgrade<StoredSettings>(SETTINGS_MIGRATIONS, stored.version, stored);
    return typeof values === 'object' ? { ...values } : {};
  } catch (error) {
    // Any other error means that nothing sound is stored, or that storage is blocked.
    return error instanceof NewerFormatError ? null : {};
  }
}

const CHOICES = new Map<string, readonly unknown[]>([
  ['tone', TONES],
  ['theme', ['auto', 'light', 'dark']],
  ['language', ['auto', 'en', 'fr']],
  ['units', ['auto', 'metric', 'imperial']],
]);

function isLead(lead: Record<string, unknown> | null): boolean {
  const amount = lead?.kind === 'time' ? lead.seconds : lead?.kind === 'distance' ? lead.metres : undefined;
  if (lead?.kind === 'stops') return Number.isInteger(lead.count) && Number(lead.count) > 0;
  return Number.isFinite(amount) && Number(amount) >= 0;
}

/** A value from a later release, or a damaged one, gives way to the default: an unknown tone would be no sound. */
function isUsable([name, value]: [string, unknown]): boolean {
  if (name === 'lead') return isLead(value as Record<string, unknown> | null);
  return CHOICES.get(name)?.includes(value) ?? typeof value === typeof DEFAULTS[name as keyof Settings];
}

function readSettings(): Settings {
  return { ...DEFAULTS, ...Object.fromEntries(Object.entries(readChanges() ?? {}).filter(isUsable)) };
}

export const settings = signal<Settings>(readSettings());

export function updateSettings(change: Partial<Settings>): void {
  settings.value = { ...settings.value, ...change };
  const values = readChanges();
  if (!values) return;
  const stored: StoredSettings = { version: latestVersion(SETTINGS_MIGRATIONS), values: { ...values, ...change } };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(stored));
  } catch {
    // The choice still holds until the page closes.
  }
}

export function followOtherTabsSettings(): void {
  addEventListener('storage', ({ key }) => {
    if (key === STORAGE_KEY) settings.value = readSettings();
  });
}
