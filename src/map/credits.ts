/** Long enough to be read, after which OpenStreetMap's guidelines allow a credit to fold away. */
const SHOWN_MS = 6000;
/** A national feed has hundreds. The About screen lists them all. */
const MAX_AGENCIES = 3;

/** A source's credit is markup from its host, so only its words are kept. */
export function plainText(markup: string): string {
  return new DOMParser().parseFromString(markup, 'text/html').body.textContent.replace(/\s+/g, ' ').trim();
}

export class Credits {
  readonly element = document.createElement('details');
  readonly #text = document.createElement('p');
  readonly #seen = new Set<string>();
  #foldTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(label: string) {
    const button = document.createElement('summary');
    button.ariaLabel = label;
    button.onclick = () => clearTimeout(this.#foldTimer);
    this.element.className = 'map-credits';
    this.element.append(button, this.#text);
  }

  /** A credit for the ground unfolds by itself the first time that it applies. */
  show(agencies: string[], groundCredits: string[]): void {
    this.#text.textContent = [...new Set([...groundCredits, ...agencies.slice(0, MAX_AGENCIES)])].join(' · ');
    if (groundCredits.every((credit) => this.#seen.has(credit))) return;
    for (const credit of groundCredits) this.#seen.add(credit);
    this.element.open = true;
    clearTimeout(this.#foldTimer);
    this.#foldTimer = setTimeout(() => (this.element.open = false), SHOWN_MS);
  }
}
