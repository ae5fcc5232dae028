import { Progress } from '../io/progress.js';

/** Passes the chunks on, and shows on a terminal how many megabytes have gone by. */
export async function* withProgress(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const progress = new Progress('MB');
  let size = 0;
  try {
    for await (const chunk of chunks) {
      yield chunk;
      size += chunk.length;
      progress.show(Math.floor(size / 1e6));
    }
  } finally {
    progress.clear();
  }
}
