/** Unpacks a gzip stream as it is read, and throws if its checksum or length is wrong. */
export type Gunzip = (packed: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** A browser unpacks all that it is handed at once, which can be a thousand times as much. */
const PIECE_BYTES = 32_768;

export async function* gunzipOnWeb(packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const stream = new DecompressionStream('gzip');
  const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
  const feed = async (): Promise<void> => {
    for await (const chunk of packed) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) await writer.write(chunk.slice(at, at + PIECE_BYTES));
    }
    await writer.close();
  };
  // Aborting makes the read below fail with the same cause.
  feed().catch((cause: unknown) => writer.abort(cause).catch(() => undefined));
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) yield part.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
