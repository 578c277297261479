import { computed, effect, signal } from '@preact/signals';
import { settings } from '../settings.ts';
import { app } from './en/app.ts';
import type { Words } from './en/index.ts';

export type Language = 'en' | 'fr';

const wantedLanguage = computed((): Language => {
  if (settings.value.language !== 'auto') return settings.value.language;
  const firstKnown = navigator.languages.find((tag) => /^(en|fr)\b/.test(tag));
  return firstKnown?.startsWith('fr') ? 'fr' : 'en';
});

const french = signal<Words | null>(null);

/** The language that is showing: English until French has loaded. */
export const language = computed((): Language => (wantedLanguage.value === 'fr' && french.value ? 'fr' : 'en'));
export const translation = computed((): Words | null => (language.value === 'fr' ? french.value : null));

/** The part of the catalogue that the first screen needs. Importing `words` there would bring all of it along. */
export const firstWords = computed((): typeof app => translation.value ?? app);

async function loadWantedWords(): Promise<void> {
  if (wantedLanguage.value !== 'fr' || french.peek()) return;
  french.value = await import('./fr/index.ts').then((module) => module.french).catch(() => null);
}

export async function startWords(): Promise<void> {
  await loadWantedWords();
  effect(() => void loadWantedWords());
  effect(() => void (document.documentElement.lang = language.value));
}
