import type { ManifestOptions } from 'vite-plugin-pwa';

const shortcutIcons = [{ src: 'icon-192.png', sizes: '192x192', type: 'image/png' }];

/** There is no `id`: it is taken from the origin, so two cities under one origin would be one app. */
export const webManifest: Partial<ManifestOptions> = {
  name: 'Time Your Trip',
  short_name: 'Time Your Trip',
  description: 'Wakes you before your stop. Works offline.',
  lang: 'en',
  categories: ['travel', 'navigation'],
  start_url: './',
  scope: './',
  display: 'standalone',
  theme_color: '#0b6e6e',
  background_color: '#ffffff',
  icons: [
    { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
    { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
    { src: 'maskable-192.png', sizes: '192x192', type: 'image/png', purpose: 'maskable' },
    { src: 'maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    { src: 'badge-96.png', sizes: '96x96', type: 'image/png', purpose: 'monochrome' },
  ],
  shortcuts: [
    { name: 'Stops near me', short_name: 'Nearby', url: './#/nearby', icons: shortcutIcons },
    { name: 'Favourites', url: './#/favourites', icons: shortcutIcons },
  ],
};
