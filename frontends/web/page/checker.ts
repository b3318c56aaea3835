// The page's end of the worker.
import type { Calls, Reply } from "../messages";
import { fromBase64, resources } from "./resources";

/** What a request is rejected with when its worker is stopped. */
export class Cancelled extends Error {}

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

// Work that has lasted this long is shown, even if it has told of no progress.
const PATIENCE_MS = 400;

const script = URL.createObjectURL(new Blob([resources.worker], { type: "text/javascript" }));
const wasm = fromBase64(resources.wasm);

export class Checker {
  /** The ids of the modules, once the worker has started. */
  readonly modules: Promise<string[]>;
  private readonly worker = new Worker(script);
  private readonly waiting: Waiting[] = [];
  private isStopped = false;
  private hasStarted = false;
  private timer: number | undefined;

  /** `onProgress` gets NaN while the fraction is unknown, and null once a request is answered. */
  constructor(private readonly onProgress: (fraction: number | null) => void) {
    this.worker.onmessage = (event: MessageEvent<Reply>) => this.take(event.data);
    this.worker.onerror = (event) => this.stop(new Error(event.message ?? "the worker has failed"));
    this.modules = this.ask("start", wasm, resources.shipped);
    // A worker that cannot start fails the next request too, and that is reported.
    this.modules.catch(() => undefined);
  }

  ask<Name extends keyof Calls>(
    call: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.isStopped) {
        throw new Cancelled();
      }
      this.waiting.push({ resolve, reject });
      this.watch();
      this.worker.postMessage({ call, values });
    });
  }

  /** WebAssembly cannot be interrupted, so a checker is good for nothing after this. */
  stop(reason: Error = new Cancelled()): void {
    this.isStopped = true;
    this.worker.onmessage = null;
    this.worker.terminate();
    clearTimeout(this.timer);
    for (const request of this.waiting.splice(0)) {
      request.reject(reason);
    }
    this.onProgress(null);
  }

  get isUsable(): boolean {
    return !this.isStopped;
  }

  /** The worker's start is never shown, and so never cancelled. */
  private watch(): void {
    clearTimeout(this.timer);
    if (this.hasStarted && this.waiting.length > 0) {
      this.timer = setTimeout(() => this.onProgress(Number.NaN), PATIENCE_MS);
    }
  }

  private take(reply: Reply): void {
    this.hasStarted = true;
    this.onProgress(reply.kind === "progress" ? reply.fraction : null);
    if (reply.kind === "result") {
      this.waiting.shift()?.resolve(reply.value);
    } else if (reply.kind === "failure") {
      this.waiting.shift()?.reject(new Error(reply.message));
    }
    this.watch();
  }
}
