import type { TranslationsRecord } from '../format/records.ts';
import { lazy } from '../memo.ts';

export interface Translations {
  /** In the first of the rider's languages that the feed has, else as it is. */
  shown: (text: string) => string;
  /** With the text itself, if it has any. */
  allOf: (text: string) => string[];
}

const primaryOf = (tag: string): string => tag.split('-')[0];
/** Such as `ja-Hrkt`: how a name is read, which is for searching and not for showing. */
const isReading = (tag: string): boolean => /-(hrkt|hira|kana|latn)\b/.test(tag);

function tagFor({ language, languages }: TranslationsRecord, preferred: readonly string[]): string | undefined {
  const tags = languages.map(([tag]) => tag);
  for (const wanted of preferred.map((tag) => tag.toLowerCase())) {
    const kin = tags.filter((tag) => primaryOf(tag) === primaryOf(wanted) && !isReading(tag));
    const found = tags.find((tag) => tag === wanted) ?? kin.at(0);
    if (found || primaryOf(wanted) === primaryOf(language)) return found;
  }
  return undefined;
}

export function translationsOf(read: () => TranslationsRecord | undefined, preferred: readonly string[]): Translations {
  const byTag = lazy(() => new Map(read()?.languages.map(([tag, pairs]) => [tag, new Map(pairs)])));
  const chosen = lazy(() => {
    const record = preferred.length > 0 && read();
    return record ? byTag().get(tagFor(record, preferred) ?? '') : undefined;
  });
  return {
    shown: (text) => chosen()?.get(text) ?? text,
    allOf(text) {
      const others = byTag().size > 0 ? [...byTag().values()].flatMap((pairs) => pairs.get(text) ?? []) : [];
      return others.length > 0 ? [text, ...others] : others;
    },
  };
}
