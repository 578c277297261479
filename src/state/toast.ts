import { signal } from '@preact/signals';

export interface Toast {
  text: string;
  undo?: () => void;
}

export const toast = signal<Toast | null>(null);

export function showToast(text: string, undo?: () => void): void {
  toast.value = { text, undo };
}
