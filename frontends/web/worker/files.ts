// The files that the engine can see, as engine/host.h describes them.
import type { Memory } from "./memory";

const MISSING = -1;
const FOLDER = -2;
const READ_FAILED = -1;

// Each read is a slow trip to the browser's own process, so files are read in large blocks. An
// archive or an export is read at several places at once, so several blocks are kept.
const BLOCK_SIZE = 1 << 20;
const KEPT_BLOCKS = 24;

const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** The chosen files are in the folder ".". */
function plain(path: string): string {
  return path.replace(/^\.(\/|$)/, "");
}

export class Files {
  private shipped = new Map<string, Blob>();
  private all = new Map<string, Blob>();
  private blocks = new Map<string, Uint8Array>();

  ship(texts: Record<string, string>): void {
    for (const [path, text] of Object.entries(texts)) {
      this.shipped.set(path, new Blob([text]));
    }
    this.choose([]);
  }

  choose(files: File[]): void {
    this.all = new Map(this.shipped);
    for (const file of files) {
      this.all.set(file.name, file);
    }
    this.blocks.clear();
  }

  private namesIn(folder: string): string[] {
    const prefix = folder === "" ? "" : `${folder}/`;
    return [...this.all.keys()]
      .filter((path) => path.startsWith(prefix) && !path.includes("/", prefix.length))
      .map((path) => path.slice(prefix.length))
      .sort(naturalOrder);
  }

  private size(path: string): number {
    return this.all.get(path)?.size ?? (this.namesIn(path).length > 0 ? FOLDER : MISSING);
  }

  /** A Map keeps its order, so the block that has gone unused for longest is the first. */
  private block(path: string, start: number): Uint8Array {
    const key = `${start} ${path}`;
    const piece = (): Blob => (this.all.get(path) as Blob).slice(start, start + BLOCK_SIZE);
    const block =
      this.blocks.get(key) ?? new Uint8Array(new FileReaderSync().readAsArrayBuffer(piece()));
    this.blocks.delete(key);
    this.blocks.set(key, block);
    if (this.blocks.size > KEPT_BLOCKS) {
      this.blocks.delete(this.blocks.keys().next().value);
    }
    return block;
  }

  private read(path: string, offset: number, into: Uint8Array): number {
    const within = offset % BLOCK_SIZE;
    try {
      const bytes = this.block(path, offset - within).subarray(within, within + into.length);
      into.set(bytes);
      return bytes.length;
    } catch {
      return READ_FAILED;
    }
  }

  calls(memory: Memory): WebAssembly.ModuleImports {
    const pathAt = (at: number): string => plain(memory.text(at));
    return {
      file_size: (path: number): number => this.size(pathAt(path)),
      file_read: (path: number, offset: number, into: number, room: number): number =>
        this.read(pathAt(path), offset, memory.bytes(into, room)),
      folder_entry: (path: number, index: number, into: number, room: number): boolean => {
        const name = this.namesIn(pathAt(path))[index] ?? "";
        new TextEncoder().encodeInto(
          name,
          memory
            .bytes(into, room)
            .fill(0)
            .subarray(0, room - 1),
        );
        return name !== "";
      },
    };
  }
}
