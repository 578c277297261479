import { signal } from '@preact/signals';

export const isHidden = signal(false);

export function startVisibility(): void {
  isHidden.value = document.hidden;
  document.addEventListener('visibilitychange', () => (isHidden.value = document.hidden));
}
