// Loads the WebAssembly, and gives it what engine/host.h asks for.
import { Files } from "./files";
import { Memory } from "./memory";
import { zlibCalls } from "./zlib";

/** The functions of engine/engine.h. */
type Entry = "list_modules" | "begin" | "set" | "check" | "show" | "save";
type Exported = (...values: number[]) => number | undefined;
type Sink = (bytes: Uint8Array) => void;

const WASI_NOT_SUPPORTED = 58;

/** What one call has written, by name. */
export class Outputs {
  private readonly pieces = new Map<string, Uint8Array[]>();

  add(name: string, bytes: Uint8Array): void {
    const pieces = this.of(name);
    pieces.push(bytes.slice());
    this.pieces.set(name, pieces);
  }

  of(name: string): Uint8Array[] {
    return this.pieces.get(name) ?? [];
  }

  text(name: string): string {
    const decoder = new TextDecoder();
    return this.of(name)
      .map((piece) => decoder.decode(piece, { stream: true }))
      .join("");
  }
}

export class Engine {
  readonly files = new Files();
  readonly memory = new Memory();
  /** Outputs that are taken as they come, and not kept. */
  readonly sinks = new Map<string, Sink>();
  private outputs = new Outputs();
  private exported: Record<string, Exported> = {};

  async load(wasm: Uint8Array, progress: (fraction: number) => void): Promise<void> {
    const write = (nameAt: number, at: number, size: number): void => {
      const name = this.memory.text(nameAt);
      const sink = this.sinks.get(name) ?? ((bytes) => this.outputs.add(name, bytes));
      sink(this.memory.bytes(at, size));
    };
    const { instance } = await WebAssembly.instantiate(wasm, {
      host: { ...this.files.calls(this.memory), ...zlibCalls(this.memory), write, progress },
      env: { emscripten_notify_memory_growth: () => undefined },
      wasi_snapshot_preview1: this.systemCalls(),
    });
    this.memory.space = instance.exports.memory as WebAssembly.Memory;
    this.exported = instance.exports as Record<string, Exported>;
    this.exported._initialize();
  }

  /** The C library finds an empty environment, and no other part of a system. */
  private systemCalls(): WebAssembly.ModuleImports {
    const present: WebAssembly.ModuleImports = {
      environ_sizes_get: (count: number, size: number): number => {
        this.memory.word(count)[0] = 0;
        this.memory.word(size)[0] = 0;
        return 0;
      },
      environ_get: () => 0,
      proc_exit: () => {
        throw new Error("the engine has stopped");
      },
    };
    return new Proxy(present, {
      get: (calls, name: string) => calls[name] ?? (() => WASI_NOT_SUPPORTED),
    });
  }

  private store(text: string): number {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const at = this.exported.allocate(bytes.length);
    if (!at) {
      throw new Error("out of memory");
    }
    this.memory.bytes(at).set(bytes);
    return at;
  }

  /** Throws the engine's message if it fails. Strings come before numbers. */
  call(entry: Entry, texts: string[] = [], numbers: number[] = []): Outputs {
    this.outputs = new Outputs();
    const stored = texts.map((text) => this.store(text));
    const result = this.exported[entry](...stored, ...numbers);
    for (const at of stored) {
      this.exported.release(at);
    }
    if (result === 0) {
      throw new Error(this.outputs.text("failure").trim());
    }
    return this.outputs;
  }
}
