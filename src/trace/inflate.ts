// Node streams gzip and Brotli only asynchronously, and a frame has to play inside one synchronous call. So a worker
// thread decompresses, a few pieces ahead of the reader, which blocks until the next one is there.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { ByteSource } from './byte-stream';
import { CaptureError, CutShort, notACapture } from './errors';

export type Compression = 'gzip' | 'Brotli';

type Message = { piece: Uint8Array } | { end: true } | { code: string; message: string };

const PIECES_AHEAD = 8;
const SILENCE_LIMIT_MS = 60_000;

// Plain text, so that it runs alike from the bundle and from a test runner that transforms modules.
const WORKER = `(async () => {
  const { workerData: { path, compression, port, waiting } } = await import('node:worker_threads');
  const { createReadStream } = await import('node:fs');
  const { createBrotliDecompress, createGunzip } = await import('node:zlib');
  const send = (message) => {
    Atomics.wait(waiting, 0, ${PIECES_AHEAD});
    port.postMessage(message);
    Atomics.add(waiting, 0, 1);
    Atomics.notify(waiting, 0);
  };
  const fail = ({ code, message }) => send({ code, message });
  const file = createReadStream(path).on('error', fail);
  const decoder = (compression === 'gzip' ? createGunzip : createBrotliDecompress)({ chunkSize: 1 << 18 });
  file
    .pipe(decoder)
    .on('data', (piece) => {
      Atomics.store(waiting, 1, file.bytesRead / 1024);
      send({ piece: new Uint8Array(piece) });
    })
    .on('end', () => send({ end: true }))
    .on('error', fail);
})()`;

export interface Inflation {
  readonly source: ByteSource;
  /** About how many bytes of the file have been used. */
  position(): number;
  close(): void;
}

export function inflate(path: string, compression: Compression): Inflation {
  const { port1, port2 } = new MessageChannel();
  // The count of messages waiting, and the kibibytes read.
  const waiting = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(WORKER, {
    eval: true,
    workerData: { path, compression, port: port2, waiting },
    transferList: [port2],
  });
  worker.unref();
  let last: Message | undefined;
  let started = false;

  function receive(): Message {
    while (Atomics.load(waiting, 0) === 0) {
      if (Atomics.wait(waiting, 0, 0, SILENCE_LIMIT_MS) !== 'timed-out') continue;
      throw new CaptureError(`could not be read: the ${compression} decoder stopped answering`);
    }
    const { message } = receiveMessageOnPort(port1)!;
    Atomics.sub(waiting, 0, 1);
    Atomics.notify(waiting, 0);
    return message as Message;
  }

  function source(): Uint8Array | null {
    const message = last ?? receive();
    if ('piece' in message) {
      started = true;
      return message.piece;
    }
    last = message;
    // Brotli has no magic, so any unknown file is tried as Brotli.
    if (compression === 'Brotli' && !started) throw notACapture();
    if ('end' in message) return null;
    if (message.code === 'Z_BUF_ERROR') throw new CutShort();
    throw new CaptureError(`is damaged: its ${compression} data cannot be decompressed (${message.message})`);
  }

  function close(): void {
    port1.close();
    void worker.terminate();
  }

  return { source, position: () => Atomics.load(waiting, 1) * 1024, close };
}
