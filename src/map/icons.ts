import { paletteFor } from './palette.ts';

export const ICON_PIXEL_RATIO = 2;
const SIZE_PX = 20;

export function stopIconName(isDark: boolean, shape: 'arrow' | 'plain' | 'station'): string {
  return `stop ${isDark ? 'dark' : 'light'} ${shape}`;
}

/** A station's ring, or a stop's disc, whose arrow points north for the map to turn. Null for a name that is not a stop's. */
export function drawStopIcon(name: string): ImageData | null {
  const [kind, theme, shape] = name.split(' ');
  const canvas = document.createElement('canvas');
  canvas.width = canvas.height = SIZE_PX * ICON_PIXEL_RATIO;
  const context = kind === 'stop' ? canvas.getContext('2d', { willReadFrequently: true }) : null;
  if (!context) return null;

  const { stopEdge, stopFill } = paletteFor(theme === 'dark');
  context.scale(ICON_PIXEL_RATIO, ICON_PIXEL_RATIO);
  context.translate(SIZE_PX / 2, SIZE_PX / 2);
  const disc = (radiusPx: number, color: string): void => {
    context.fillStyle = color;
    context.beginPath();
    context.arc(0, 0, radiusPx, 0, 2 * Math.PI);
    context.fill();
  };
  if (shape !== 'station') disc(9.5, stopFill);
  disc(shape === 'station' ? 9.5 : 8, stopEdge);
  if (shape === 'arrow') {
    context.strokeStyle = stopFill;
    context.lineWidth = 1.8;
    context.lineCap = context.lineJoin = 'round';
    context.stroke(new Path2D('M0 4.2V-4M-3.6 -0.6 0 -4.2 3.6 -0.6'));
  } else {
    disc(shape === 'station' ? 6.3 : 3, stopFill);
  }
  return context.getImageData(0, 0, canvas.width, canvas.height);
}
