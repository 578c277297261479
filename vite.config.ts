import preact from '@preact/preset-vite';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { chunkGroups } from './scripts/vite/chunks.ts';
import { webManifest } from './scripts/vite/manifest.ts';
import { buildLabel, compileEntryEagerly, policyInPage } from './scripts/vite/plugins.ts';

export default defineConfig({
  base: './',
  plugins: [
    preact({ reactAliasesEnabled: false }),
    policyInPage(),
    compileEntryEagerly(),
    buildLabel(process.env.TYT_BUILD_LABEL),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'workers',
      filename: 'service-worker.ts',
      injectRegister: false,
      manifest: webManifest,
      includeManifestIcons: false,
      injectManifest: {
        rollupFormat: 'iife',
        globPatterns: ['**/*'],
        // The plugin adds the manifest itself, and the system keeps its own copy of the launcher's icons.
        globIgnores: ['manifest.webmanifest', '{maskable-*,icon-512,apple-touch-icon}.png'],
        maximumFileSizeToCacheInBytes: 8e6,
      },
    }),
  ],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: 0,
    rolldownOptions: { output: { codeSplitting: { groups: chunkGroups } } },
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
  },
  // `npm run dev` takes the timetable and live data from a running `npm start`.
  server: { proxy: { '^/(site\\.json|data/|live/)': process.env.TYT_SITE_URL ?? 'http://127.0.0.1:8080' } },
});
