// Turns the lines of `oledsim decode` into rows as they come, with one row for each run of data
// and one for each rule that is broken.
import type { Row } from "../messages";

const MOST_ROWS = 100_000;
const LINE = /^ *(-?\d+)\.(\d{3}) +(\S+) +(.*?)(?: +# (.*))?$/;
const RULE = /^[a-z]+\./;
const RAM_NOTE = /^(page|row) /;

export class Listing {
  readonly rows: Row[] = [];
  isCut = false;
  private readonly decoder = new TextDecoder();
  private readonly rules = new Set<string>();
  private unfinished = "";
  private run: { row: Row; from: string; count: number } | null = null;

  add(bytes: Uint8Array): void {
    if (this.isCut) {
      return;
    }
    const lines = (this.unfinished + this.decoder.decode(bytes, { stream: true })).split("\n");
    this.unfinished = lines.pop() ?? "";
    for (const line of lines) {
      const parts = LINE.exec(line);
      if (parts !== null) {
        const [, microseconds, nanoseconds, kind, what, note = ""] = parts;
        this.addRow({ time: Number(microseconds + nanoseconds) * 1000, kind, bytes: what, note });
      }
    }
  }

  private addRow(row: Row): void {
    if (RULE.test(row.bytes)) {
      if (this.rules.has(row.bytes)) {
        return;
      }
      this.rules.add(row.bytes);
    }
    const isRam = RAM_NOTE.test(row.note) && (row.kind === "data" || row.kind === "read");
    if (!isRam || this.run?.row.kind !== row.kind) {
      this.isCut = this.rows.length === MOST_ROWS;
      if (!this.isCut) {
        this.rows.push(row);
      }
      this.run = isRam ? { row, from: row.note, count: 0 } : null;
    }
    if (this.run !== null) {
      // Each byte is two digits and a space.
      this.run.count += (row.bytes.length + 1) / 3;
      const { count, from } = this.run;
      this.run.row.note = `${count} ${count === 1 ? "byte" : "bytes"} from ${from}`;
      this.run.row.bytes = "";
    }
  }
}
