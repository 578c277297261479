import { signal } from '@preact/signals';

/** Power savers, which end wake locks and slow GPS, commonly switch on about here. */
const LOW_LEVEL = 0.2;

interface Battery extends EventTarget {
  level: number;
  charging: boolean;
}

/** Null where the browser does not tell: only Chromium does. */
export const isBatteryLow = signal<boolean | null>(null, { watched: followBattery });

let isFollowed = false;

function followBattery(): void {
  if (isFollowed) return;
  isFollowed = true;
  (navigator as { getBattery?(): Promise<Battery> }).getBattery?.().then(
    (battery) => {
      const update = (): void => void (isBatteryLow.value = !battery.charging && battery.level <= LOW_LEVEL);
      battery.addEventListener('levelchange', update);
      battery.addEventListener('chargingchange', update);
      update();
    },
    () => undefined,
  );
}
