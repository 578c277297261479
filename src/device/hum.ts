import { HUM_HZ, HUM_LEVEL, humWave } from './hum-wave.ts';

export interface Hum {
  /** As media, the hum earns Android's media service and stops the rider's music. Otherwise it mixes with it. */
  play(asMedia: boolean): void;
  /** Whether it should be playing as media and is not. */
  isPaused(): boolean;
  /** Whether the browser wants a tap first, as it may for media while it lets WebAudio run. */
  needsTap(): boolean;
  stop(): void;
}

function mixHum(context: AudioContext): OscillatorNode {
  const oscillator = new OscillatorNode(context, { frequency: HUM_HZ });
  oscillator.connect(new GainNode(context, { gain: HUM_LEVEL })).connect(context.destination);
  oscillator.start();
  return oscillator;
}

/** Safari's silent switch mutes a page unless its sound counts as playback, which in turn stops other music. */
function setSessionType(type: 'playback' | 'ambient' | 'auto'): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = type;
}

/** The inaudible sound that keeps a hidden page from being frozen. */
export function createHum(context: AudioContext, onChange: () => void): Hum {
  const url = URL.createObjectURL(new Blob([humWave()], { type: 'audio/wav' }));
  const element = new Audio(url);
  element.loop = true;
  let isMedia = false;
  /** The name of the error that the last `play` gave. */
  let failure: string | null = null;
  let mixed: OscillatorNode | null = null;

  const isPlaying = (): boolean => !element.paused && failure === null && !element.error;

  /** The mixed hum also covers for the media one while a call or another app holds that paused. */
  function settle(): void {
    if (isPlaying()) mixed?.stop();
    mixed = isPlaying() ? null : (mixed ?? mixHum(context));
    onChange();
  }

  element.onplay = element.onpause = element.onerror = settle;
  let onRefused: (() => void) | null = settle;

  return {
    play(asMedia) {
      isMedia = asMedia;
      failure = null;
      setSessionType(asMedia ? 'playback' : 'ambient');
      if (!asMedia) element.pause();
      else {
        element.play().catch((error: Error) => {
          failure = error.name === 'AbortError' ? null : error.name;
          onRefused?.();
        });
      }
      settle();
    },
    isPaused: () => isMedia && !isPlaying(),
    needsTap: () => isMedia && failure === 'NotAllowedError',
    stop() {
      element.onplay = element.onpause = element.onerror = onRefused = null;
      mixed?.stop();
      element.pause();
      // Only unloading takes the card off the lock screen.
      element.removeAttribute('src');
      element.load();
      URL.revokeObjectURL(url);
      setSessionType('auto');
    },
  };
}
