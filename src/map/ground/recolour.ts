import { brightness } from '../palette.ts';

const COLOR = /^(#|rgba?\(|hsla?\(|white$|black$)/;
const SATURATION = 0.6;
/** A flipped style's white becomes this and not black, which would be darker than the app around it. */
const FLIPPED_WHITE = 0.1;

const parser = document.createElement('canvas').getContext('2d');

/** Red, green, blue and alpha. A canvas gives any colour back as `#rrggbb` or as `rgba(…)`. */
function parse(value: unknown): number[] | null {
  if (!parser || typeof value !== 'string' || !COLOR.test(value)) return null;
  parser.fillStyle = value;
  const color = parser.fillStyle;
  if (color.startsWith('#')) return [...[1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)), 1];
  return color.match(/[\d.]+/g)?.map(Number) ?? null;
}

export function isDarkColor(value: unknown): boolean {
  const color = parse(value);
  return color !== null && brightness(color) < 0.5;
}

/** Goes through an expression too. */
function toned(value: unknown, isFlipped: boolean): unknown {
  if (Array.isArray(value)) return value.map((part) => toned(part, isFlipped));
  if (value && typeof value === 'object' && 'stops' in value) return { ...value, stops: toned(value.stops, isFlipped) };
  const color = parse(value);
  if (!color) return value;
  const level = brightness(color);
  const newLevel = isFlipped ? FLIPPED_WHITE + (1 - level) * (1 - 2 * FLIPPED_WHITE) : level;
  const channels = color.slice(0, 3).map((channel) => 255 * newLevel + (channel - 255 * level) * SATURATION);
  return `rgba(${channels.map((channel) => Math.round(Math.min(255, Math.max(0, channel)))).join(',')},${color[3]})`;
}

/** A layer's paint with calmer colours. `isFlipped` swaps light for dark, and keeps each hue. */
export function recoloured(paint: object, isFlipped: boolean): object {
  return Object.fromEntries(
    Object.entries(paint).map(([name, value]) => [name, name.endsWith('-color') ? toned(value, isFlipped) : value]),
  );
}
