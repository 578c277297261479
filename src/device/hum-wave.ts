/** Below what a phone's speaker gives, yet loud enough for Chromium to count the page as making sound. */
export const HUM_HZ = 30;
export const HUM_LEVEL = 10 ** (-50 / 20);

/** A lower rate takes less work to play, and this is the lowest in common use. */
const RATE_HZ = 8_000;
/** Chrome treats a clip of five seconds or less as a passing sound, which earns no media service. */
const LENGTH_S = 20;
const HEADER_BYTES = 44;

/** The hum as a WAV file: 16-bit mono, in whole cycles so that it loops cleanly. */
export function humWave(): ArrayBuffer {
  const dataBytes = RATE_HZ * LENGTH_S * 2;
  const file = new DataView(new ArrayBuffer(HEADER_BYTES + dataBytes));
  new Uint8Array(file.buffer).set(new TextEncoder().encode('RIFF....WAVEfmt ....................data'));
  file.setUint32(4, file.byteLength - 8, true);
  file.setUint32(16, 16, true); // Length of the format chunk
  file.setUint16(20, 1, true); // PCM
  file.setUint16(22, 1, true); // Channels
  file.setUint32(24, RATE_HZ, true);
  file.setUint32(28, RATE_HZ * 2, true); // Bytes a second
  file.setUint16(32, 2, true); // Bytes a frame
  file.setUint16(34, 16, true); // Bits a sample
  file.setUint32(40, dataBytes, true);
  for (let index = 0; index < dataBytes / 2; index++) {
    const sample = HUM_LEVEL * Math.sin((2 * Math.PI * HUM_HZ * index) / RATE_HZ);
    file.setInt16(HEADER_BYTES + index * 2, Math.round(sample * 0x7fff), true);
  }
  return file.buffer;
}
