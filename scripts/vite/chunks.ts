import type { Rolldown } from 'vite';

/**
 * A chunk's name is a hash of its content, which includes the names of the chunks that it imports. So any change
 * renames the entry and all that imports it. Large libraries import none of that, and outlive releases on a phone.
 */
export const chunkGroups: Rolldown.CodeSplittingGroup[] = [
  { name: 'maplibre', test: /node_modules[\\/]maplibre-gl[\\/]dist[\\/]maplibre-gl\.mjs$/ },
  { name: 'protomaps', test: /node_modules[\\/](pmtiles|@protomaps)[\\/]/ },
  { name: 'first-screen', tags: ['$initial'] },
  // A first visit waits for this before it can download the timetable.
  {
    name: 'storing',
    test: /src[\\/](state[\\/](timetable[\\/](?!cities)|updates[\\/])|shared[\\/](library|download|turns))/,
  },
  // Home's departures wait for this on every start.
  { name: 'departures', test: /src[\\/]screens[\\/](home[\\/]nearby-lines|saved[\\/]departure-rows)/ },
  // Left alone, these are some sixty files, which pack badly and are each listed in the first screen's script.
  { name: 'screens', test: /src[\\/](screens|ui)[\\/]/ },
];
