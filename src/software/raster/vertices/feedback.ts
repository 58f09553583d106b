import type { FeedbackStream } from '../draw-state';
import { CAPTURED } from '../memory/layout';
import type { Memory } from '../memory/memory';

/** Appends what the vertex stage captured of the batch's `count` vertices to the streams. */
export function recordFeedback({ words }: Memory, streams: readonly FeedbackStream[], count: number): void {
  const total = streams.reduce((sum, { components }) => sum + components, 0);
  let first = 0;
  for (const stream of streams) {
    const { components } = stream;
    let out = stream.address >> 2;
    for (let vertex = 0; vertex < count; vertex++) {
      const lane = (CAPTURED >> 2) + (vertex & ~3) * total + (vertex & 3);
      for (let i = first; i < first + components; i++) words[out++] = words[lane + 4 * i];
    }
    stream.address = out << 2;
    first += components;
  }
}
