import { ensureApp } from '../../../scripts/bootstrap/build.js';

export default async function globalSetup() {
  await ensureApp();
}
