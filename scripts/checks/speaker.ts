import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Instant } from '../../gtfs/types.ts';
import { Refusal } from '../cli/output/index.ts';

export const RECORDING_RATE_HZ = 8_000;

export interface Speaker {
  /** The environment in which a program plays to this speaker. */
  env: NodeJS.ProcessEnv;
  /** All that was played so far, from -1 to 1, and the time of its last sample. */
  recording(): { samples: Float32Array; endedAt: Instant };
  close(): Promise<void>;
}

/** A PulseAudio server of our own in `folder`, whose one output is recorded and never heard. */
export async function openSpeaker(folder: string): Promise<Speaker> {
  const socket = join(folder, 'speaker.socket');
  const env = { ...process.env, HOME: folder, XDG_RUNTIME_DIR: folder, PULSE_SERVER: `unix:${socket}` };
  const modules = [
    'module-null-sink sink_name=speaker',
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  const flags = ['-n', '--daemonize=no', '--exit-idle-time=-1', '--use-pid-file=no'];
  const server = spawn('pulseaudio', [...flags, ...modules.map((module) => `--load=${module}`)], {
    env,
    stdio: 'ignore',
  });
  await once(server, 'spawn').catch(() => {
    throw new Refusal('This check needs PulseAudio: install the packages pulseaudio and pulseaudio-utils.');
  });
  while (!existsSync(socket)) {
    if (server.exitCode !== null) throw new Refusal('PulseAudio did not start.');
    await sleep(100);
  }

  const format = ['--format=float32le', `--rate=${RECORDING_RATE_HZ}`, '--channels=1', '--latency-msec=200'];
  const recorder = spawn('parec', ['--device=speaker.monitor', ...format], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const chunks: Buffer[] = [];
  let endedAt = 0;
  recorder.stdout.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    endedAt = Date.now();
  });

  return {
    env,
    recording() {
      const { buffer } = Uint8Array.from(Buffer.concat(chunks));
      return { samples: new Float32Array(buffer, 0, buffer.byteLength >> 2), endedAt };
    },
    async close() {
      for (const child of [recorder, server]) if (child.kill()) await once(child, 'close');
    },
  };
}
