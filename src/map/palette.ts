export interface Palette {
  land: string;
  water: string;
  park: string;
  building: string;
  minorRoad: string;
  majorRoad: string;
  roadEdge: string;
  /** Names of streets and places, which must not compete with those of stops. */
  faintText: string;
  text: string;
  stopFill: string;
  stopEdge: string;
  accent: string;
}

const LIGHT: Palette = {
  land: '#f0f1ee',
  water: '#bcd9e8',
  park: '#d8e8d2',
  building: '#e4e5e1',
  minorRoad: '#ffffff',
  majorRoad: '#ffffff',
  roadEdge: '#dfe1dd',
  faintText: '#667077',
  text: '#1f2a30',
  stopFill: '#ffffff',
  stopEdge: '#33475a',
  accent: '#0b6e6e',
};

const DARK: Palette = {
  land: '#22282d',
  water: '#132c42',
  park: '#1f2e28',
  building: '#272e33',
  minorRoad: '#2f373d',
  majorRoad: '#3b444b',
  roadEdge: '#22282d',
  faintText: '#98a4ac',
  text: '#e8edf0',
  stopFill: '#14181b',
  stopEdge: '#c5d3de',
  accent: '#5fd0c7',
};

export function paletteFor(isDark: boolean): Palette {
  return isDark ? DARK : LIGHT;
}

/** With no glyph server, MapLibre draws these itself, and reads the weight from the first name. */
export const REGULAR_FONT = ['Regular', 'system-ui'];
export const STRONG_FONT = ['Semibold', 'system-ui'];

function channels(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

export function mix(hex: string, otherHex: string, otherShare: number): string {
  const other = channels(otherHex);
  const mixed = channels(hex).map((value, index) => Math.round(value + (other[index] - value) * otherShare));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** From 0 for black to 1 for white. */
export function brightness([red, green, blue]: number[]): number {
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

const DARKEST_ON_DARK = 0.5;
const LIGHTEST_ON_LIGHT = 0.72;

/** A route's colour, moved only as far as it takes to show against the land: feeds have white lines and black ones. */
export function visibleColor(hex: string, isDark: boolean): string {
  const level = brightness(channels(hex));
  if (isDark) return level < DARKEST_ON_DARK ? mix(hex, '#ffffff', (DARKEST_ON_DARK - level) / (1 - level)) : hex;
  return level > LIGHTEST_ON_LIGHT ? mix(hex, '#000000', 1 - LIGHTEST_ON_LIGHT / level) : hex;
}
