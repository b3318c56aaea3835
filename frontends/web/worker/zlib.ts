// The zlib calls of engine/host.h.
import { deflate } from "pako/lib/deflate.js";
import crc32 from "pako/lib/zlib/crc32.js";
import { inflate, inflateInit2 } from "pako/lib/zlib/inflate.js";
import ZStream from "pako/lib/zlib/zstream.js";
import type { Memory } from "./memory";

const NO_FLUSH = 0;

export function zlibCalls(memory: Memory): WebAssembly.ModuleImports {
  const streams = new Map<number, { stream: ZStream; windowBits: number }>();
  let opened = 0;
  const begin = (id: number, windowBits: number): number => {
    const stream = new ZStream();
    inflateInit2(stream, windowBits);
    streams.set(id, { stream, windowBits });
    return id;
  };
  return {
    inflate_open: (windowBits: number): number => begin(++opened, windowBits),
    inflate(id: number, input: number, inLeft: number, output: number, outLeft: number): number {
      const stream = streams.get(id)?.stream as ZStream;
      stream.avail_in = memory.word(inLeft)[0];
      stream.avail_out = memory.word(outLeft)[0];
      stream.input = memory.bytes(input, stream.avail_in);
      stream.output = memory.bytes(output, stream.avail_out);
      stream.next_in = 0;
      stream.next_out = 0;
      const result = inflate(stream, NO_FLUSH);
      memory.word(inLeft)[0] = stream.avail_in;
      memory.word(outLeft)[0] = stream.avail_out;
      return result;
    },
    // After pako's own inflateReset, a stream that has been used keeps no window, and fails.
    inflate_reset: (id: number): number => begin(id, streams.get(id)?.windowBits ?? 0),
    inflate_close: (id: number): boolean => streams.delete(id),
    deflate(input: number, size: number, output: number, room: number): number {
      const packed = deflate(memory.bytes(input, size));
      if (packed.length > room) {
        return 0;
      }
      memory.bytes(output).set(packed);
      return packed.length;
    },
    crc32: (crc: number, at: number, size: number): number =>
      crc32(crc, memory.bytes(at, size), size, 0),
  };
}
