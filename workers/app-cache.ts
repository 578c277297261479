/** One of the app's files, as the build lists it. A file with a hash in its name has no revision. */
export interface AppFile {
  url: string;
  revision: string | null;
}

const PAGE = 'index.html';

/**
 * The app's files, in Cache Storage. Workbox's precache would not do: it cannot fetch an evicted file again, and it
 * deletes the files of the version before while a page of that version may still need them.
 */
export class AppCache {
  readonly #scope: string;
  /** From each file's address to its key, which has its revision. */
  readonly #keys = new Map<string, string>();

  constructor(scope: string, files: AppFile[]) {
    this.#scope = scope;
    for (const { url, revision } of files) {
      const { href } = new URL(url, scope);
      this.#keys.set(href, revision ? `${href}?revision=${revision}` : href);
    }
  }

  includes(url: string): boolean {
    return this.#keys.has(url);
  }

  /** Whether an address is one of the app's files, in this version or an earlier one. */
  serves(url: string): boolean {
    return this.includes(this.#fileAt(url)) || url.startsWith(`${this.#scope}assets/`);
  }

  async match(url: string): Promise<Response | undefined> {
    const file = this.#fileAt(url);
    return caches.match(this.#keys.get(file) ?? file, { cacheName: this.#name, ignoreVary: true });
  }

  /** Fetches only what is not stored yet. Rejects unless every file is then stored. */
  async fill(): Promise<void> {
    const cache = await caches.open(this.#name);
    const stored = new Set((await cache.keys()).map((request) => request.url));
    const missing = [...this.#keys].filter(([, key]) => !stored.has(key));
    await Promise.all(missing.map(async ([url, key]) => cache.put(key, await this.#download(url, url === key))));
  }

  async dropOtherVersions(): Promise<void> {
    const cache = await caches.open(this.#name);
    const wanted = new Set(this.#keys.values());
    const unwanted = (await cache.keys()).filter((request) => !wanted.has(request.url));
    await Promise.all(unwanted.map((request) => cache.delete(request)));
  }

  /** Several sites may share an origin. */
  get #name(): string {
    return `app ${this.#scope}`;
  }

  #fileAt(url: string): string {
    const [address] = url.split(/[?#]/);
    return address === this.#scope ? address + PAGE : address;
  }

  async #download(url: string, isHashed: boolean): Promise<Response> {
    const isPage = url === this.#scope + PAGE;
    // What the page has just loaded is in the browser's own cache, so it need not cross the network again.
    for (const cache of [isHashed ? 'force-cache' : 'no-cache', 'reload'] as const) {
      const response = await fetch(url, { cache });
      if (response.status !== 200) continue;
      // Some hosts answer a missing file with their home page.
      if (!isPage && response.headers.get('Content-Type')?.startsWith('text/html')) continue;
      if (isPage && !this.#isOfThisVersion(await response.clone().text())) continue;
      // A navigation refuses a response that was redirected.
      return response.redirected ? new Response(response.body, response) : response;
    }
    throw new Error(`Could not store ${url}.`);
  }

  /** A CDN may still hold the page of the version before, whose scripts this version does not have. */
  #isOfThisVersion(html: string): boolean {
    const assets = html.match(/assets\/[^"'\s>]+/g) ?? [];
    return assets.length > 0 && assets.every((path) => this.includes(this.#scope + path));
  }
}
