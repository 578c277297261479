import { signal } from '@preact/signals';
import { updateSettings } from '../settings.ts';

interface InstallPromptEvent extends Event {
  prompt(): Promise<unknown>;
}

/** The browser's offer to install, held back until the app has earned it with a good ride. */
export const installPrompt = signal<InstallPromptEvent | null>(null);

export function holdInstallPrompt(): void {
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    installPrompt.value = event as InstallPromptEvent;
  });
}

/** Safari on a phone has no prompt: the rider adds the app from the Share menu. */
export function installsByHand(): boolean {
  return 'standalone' in navigator && navigator.standalone === false;
}

export function answerInstallOffer(isAccepted: boolean): void {
  if (isAccepted) void installPrompt.value?.prompt();
  installPrompt.value = null;
  updateSettings({ offeredInstall: true });
}
