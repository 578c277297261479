import type { Mode, Route } from '../../gtfs/types.ts';

/** For the many routes that have no colour. Each takes white text at AA contrast. */
const MODE_COLORS: Record<Mode, string> = {
  bus: '#3f6488',
  tram: '#7a5597',
  metro: '#28589c',
  rail: '#6d4c7d',
  ferry: '#6f6150',
  cable: '#4c7046',
  other: '#59656e',
};

export function routeColor({ color, mode }: Pick<Route, 'color' | 'mode'>): string {
  return color ?? MODE_COLORS[mode];
}

function luminance(hex: string): number {
  const [red, green, blue] = [1, 3, 5].map((at) => {
    const value = parseInt(hex.slice(at, at + 2), 16) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** Black or white, whichever stands out more. A feed's own text colour often fails on contrast. */
export function textColorOn(background: string): string {
  return luminance(background) > 0.179 ? '#000000' : '#ffffff';
}
