export interface TimedName {
  name: string;
  atS: number;
}

/**
 * Some feeds give a station two stops and call at both, a second apart: "Waterfront Station", then
 * "Waterfront Station @ West Coast Express". Times that are equal prove nothing, as many feeds round to the minute.
 */
export function isListedTwice(first: TimedName, second: TimedName): boolean {
  return second.atS - first.atS === 1 && second.name.startsWith(first.name);
}
