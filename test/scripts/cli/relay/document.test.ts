import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Document } from '../../../../scripts/cli/relay/document.ts';

test.each([
  ['br', brotliDecompressSync],
  ['gzip', gunzipSync],
] as const)('an answer longer than the window comes back whole from %s, packed only once', (encoding, unpack) => {
  const text = JSON.stringify(Array.from({ length: 5000 }, (_, index) => `arrêt ${index * 7919}`));
  const document = new Document(text);
  expect(unpack(document.bytesIn(encoding)).toString()).toBe(text);
  expect(document.bytesIn(encoding)).toBe(document.bytesIn(encoding));
});
