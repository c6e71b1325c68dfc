import { Duplex } from "node:stream";
import type { MessagePort } from "node:worker_threads";

const MIN_MOVED_BYTES = 1024 * 1024;

/** A connection between two threads. A large buffer is moved and not copied, so its writer must be done with it. */
export function portStream(port: MessagePort): Duplex {
  const stream = new Duplex({
    read() {},
    write(chunk: Buffer, _encoding, done) {
      const isMoved = chunk.byteLength >= MIN_MOVED_BYTES && chunk.byteLength === chunk.buffer.byteLength;
      const own = isMoved ? chunk : new Uint8Array(chunk);
      port.postMessage(own, [own.buffer as ArrayBuffer]);
      done();
    },
    final(done) {
      port.close();
      done();
    },
    destroy(error, done) {
      port.close();
      done(error);
    },
  });
  port.on("message", (chunk: Uint8Array) => stream.push(chunk)).once("close", () => stream.push(null));
  return stream;
}
