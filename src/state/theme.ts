import { computed, effect, signal } from '@preact/signals';
import { settings } from '../settings.ts';

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkQuery.matches);

export const isDark = computed(() =>
  settings.value.theme === 'auto' ? systemIsDark.value : settings.value.theme === 'dark',
);

export function startTheme(): void {
  darkQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));
  effect(() => {
    document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light';
    document.querySelector('meta[name=theme-color]')?.setAttribute('content', isDark.value ? '#14181b' : '#0b6e6e');
  });
}
