// Draws every icon in public/: `npx tsx scripts/make/icons.ts`.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../harness/chromium.ts';
import { PACKAGE_DIR } from '../paths.ts';

const TEAL = '#0b6e6e';
const AMBER = '#ffc857';

/** The front of a bus, wearing an alarm clock's bells, with the clock's hands in its windscreen. Centred on 0,0. */
function drawing(bellColor: string): string {
  const bell = (x: number, angle: number): string =>
    `<path transform="translate(${x} -27) rotate(${angle})" fill="${bellColor}" d="M-13 0a13 12 0 0 1 26 0z"/>`;
  const body = 'M-11-29h22a16 16 0 0 1 16 16v39a6 6 0 0 1-6 6h-42a6 6 0 0 1-6-6v-39a16 16 0 0 1 16-16z';
  const windscreen = 'M-10-22h20a10 10 0 0 1 10 10v17a4 4 0 0 1-4 4h-32a4 4 0 0 1-4-4v-17a10 10 0 0 1 10-10z';
  const lamp = (x: number): string => `M${x - 4.5} 20.5a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z`;
  const wheel = (x: number): string => `<rect x="${x - 5.5}" y="28" width="11" height="12" rx="3.5"/>`;
  return (
    `<g fill="#fff" stroke-linejoin="round" stroke-linecap="round">${bell(-25, -45)}${bell(25, 45)}` +
    `<path fill-rule="evenodd" d="${body}${windscreen}${lamp(-15)}${lamp(15)}"/>${wheel(-15.5)}${wheel(15.5)}` +
    `<path fill="none" stroke="#fff" stroke-width="4.5" d="M0-15.5v10.5l8 6"/></g>`
  );
}

function svg(background: string, scale: number, bellColor = AMBER): string {
  const content = `${background}<g transform="scale(${scale})">${drawing(bellColor)}</g>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-50 -50 100 100">${content}</svg>\n`;
}

const square = (radius: number): string =>
  `<rect x="-50" y="-50" width="100" height="100" rx="${radius}" fill="${TEAL}"/>`;
const rounded = svg(square(22), 0.92);
/** A launcher may cut away all but the middle circle, 80% across. */
const maskable = svg(square(0), 0.72);
/** Android shows only a badge's opacity. */
const badge = svg('', 1.15, '#fff');

/** An .ico file that holds one PNG. */
function ico(png: Buffer, size: number): Buffer {
  const header = Buffer.from([0, 0, 1, 0, 1, 0, size, size, 0, 0, 1, 0, 32, 0, 0, 0, 0, 0, 22, 0, 0, 0]);
  header.writeUInt32LE(png.length, 14);
  return Buffer.concat([header, png]);
}

const browser = await chromium.launch(launchOptions());
const page = await browser.newPage();

async function render(image: string, size: number): Promise<Buffer> {
  await page.setViewportSize({ width: size, height: size });
  await page.setContent(`<body style="margin:0;display:grid">${image}`);
  return page.screenshot({ omitBackground: true });
}

const files = {
  'icon.svg': rounded,
  'favicon.ico': ico(await render(rounded, 32), 32),
  'icon-192.png': await render(rounded, 192),
  'icon-512.png': await render(rounded, 512),
  'maskable-192.png': await render(maskable, 192),
  'maskable-512.png': await render(maskable, 512),
  'apple-touch-icon.png': await render(svg(square(0), 0.86), 180),
  'badge-96.png': await render(badge, 96),
};
await browser.close();
await mkdir(join(PACKAGE_DIR, 'public'), { recursive: true });
for (const [name, content] of Object.entries(files)) await writeFile(join(PACKAGE_DIR, 'public', name), content);
