const decoder = new TextDecoder();

/** The engine's memory. A view of it holds only until the engine next runs, since it may grow. */
export class Memory {
  space = new WebAssembly.Memory({ initial: 0 });

  /** WebAssembly passes an address as a signed number. */
  bytes(at: number, size?: number): Uint8Array {
    return new Uint8Array(this.space.buffer, at >>> 0, size);
  }

  /** One unsigned int. */
  word(at: number): Uint32Array {
    return new Uint32Array(this.space.buffer, at >>> 0, 1);
  }

  text(at: number): string {
    const rest = this.bytes(at);
    return decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }
}
