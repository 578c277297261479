import { computed } from '@preact/signals';
import { english, type Words } from './en/index.ts';
import { translation } from './first.ts';

export { language } from './first.ts';

export const words = computed((): Words => translation.value ?? english);
