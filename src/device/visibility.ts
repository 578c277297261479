import { signal } from '@preact/signals';

export const isHidden = signal(document.hidden);

document.addEventListener('visibilitychange', () => (isHidden.value = document.hidden));
