// What the page and its worker say to each other. Times are in picoseconds.

export interface Summary {
  verdict: "pass" | "fail" | "error";
  outcome: string;
  hint: string;
  module: string | null;
  bus: string | null;
  pins: string | null;
  remark: string | null;
  end: number;
}

/** A line of `oledsim decode`, or a run of its lines of data. */
export interface Row {
  time: number;
  kind: string;
  bytes: string;
  note: string;
}

export interface Checked {
  summary: Summary;
  /** Parts of the HTML report, in which the engine has escaped all text. */
  html: { setup: string; findings: string; timing: string };
  rows: Row[];
  rowsAreCut: boolean;
  /** The size of the engine's memory, in bytes. */
  memory: number;
}

export interface Picture {
  image: ImageData;
  darkness: string | null;
}

/** An option of `oledsim check` without its dashes, and its value. */
export type Setting = [name: string, value: string];

export interface Calls {
  /** Gives the ids of the modules. `shipped` has the texts of installed files, by path. */
  start(wasm: Uint8Array, shipped: Record<string, string>): Promise<string[]>;
  /** The first file is the input, and the others lie beside it. */
  check(files: File[], settings: Setting[]): Checked;
  show(time: number, width: number): Picture;
  save(ending: string, time: number): Blob;
}

export interface Request {
  call: keyof Calls;
  values: unknown[];
}

/** Each request gets one result or one failure, in order. */
export type Reply =
  | { kind: "progress"; fraction: number }
  | { kind: "result"; value: unknown }
  | { kind: "failure"; message: string };
