const PATTERN_MS = [600, 200, 600, 200, 900];
const REPEAT_MS = 3_000;

/** Desktop Chromium has the call but no motor, so a touch screen is taken as the sign of one. */
export function canVibrate(): boolean {
  return 'vibrate' in navigator && navigator.maxTouchPoints > 0;
}

/** Buzzes until the returned function is called. Null if the browser refuses, as it does before the first tap. */
export function startVibrating(): (() => void) | null {
  if (navigator.userActivation?.hasBeenActive === false || !navigator.vibrate?.(PATTERN_MS)) return null;
  const timer = setInterval(() => navigator.vibrate(PATTERN_MS), REPEAT_MS);
  return () => {
    clearInterval(timer);
    navigator.vibrate(0);
  };
}
