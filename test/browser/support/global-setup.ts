import { ensureApp, ensureCli } from '../../../scripts/bootstrap/build.js';

export default async function globalSetup() {
  await Promise.all([ensureApp(), ensureCli()]);
}
