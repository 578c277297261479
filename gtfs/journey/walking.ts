// The rules of `plan` that need no timetable.

/** The longest walk, in a straight line, unless the rider says otherwise. */
export const WALK_M = 600;
/** A change needs its walk and this much more. */
export const CHANGE_MARGIN_S = 60;

const DETOUR = 1.3;
const WALK_MPS = 1.25;

export function walkS(straightM: number): number {
  return Math.ceil((straightM * DETOUR) / WALK_MPS);
}
