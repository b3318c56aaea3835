// The list of commands. There may be very many, so only those in view are elements.
import type { Row } from "../messages";
import { element, make, seconds } from "./dom";

const ROW_HEIGHT = 24;
const ROWS_IN_VIEW = 22;
const FINDING_KINDS = ["error", "warning", "note"];

export class Commands {
  private readonly list = element("commands");
  private readonly holder = element("rows");
  private rows: Row[] = [];
  private current = -1;

  constructor(private readonly goTo: (time: number) => void) {
    this.list.onscroll = () => this.draw();
    this.list.onkeydown = (event) => this.takeKey(event);
  }

  show(rows: Row[], areCut: boolean): void {
    this.rows = rows;
    this.current = -1;
    this.holder.style.height = `${rows.length * ROW_HEIGHT}px`;
    element("command-count").textContent = `${areCut ? "the first " : ""}${rows.length} lines`;
    this.draw();
  }

  /** Marks the last row at or before `time`. Of several at one time, a chosen one stays marked. */
  follow(time: number): void {
    if (this.rows[this.current]?.time !== time) {
      let index = this.rows.length - 1;
      while (index >= 0 && this.rows[index].time > time) {
        index--;
      }
      this.mark(index);
    }
  }

  private choose(index: number): void {
    if (this.rows.length > 0) {
      this.mark(Math.max(0, Math.min(index, this.rows.length - 1)));
      this.goTo(this.rows[this.current].time);
    }
  }

  private mark(index: number): void {
    if (index !== this.current) {
      this.current = index;
      const top = index * ROW_HEIGHT;
      const least = top + ROW_HEIGHT - this.list.clientHeight;
      this.list.scrollTop = Math.max(least, Math.min(this.list.scrollTop, top));
      this.list.setAttribute("aria-activedescendant", `row-${index}`);
      this.draw();
    }
  }

  private takeKey(event: KeyboardEvent): void {
    const page = Math.floor(this.list.clientHeight / ROW_HEIGHT);
    const all = this.rows.length;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: all,
      Home: -all,
    };
    if (event.key in steps) {
      event.preventDefault();
      this.choose(this.current + steps[event.key]);
    }
  }

  private line(row: Row, index: number): HTMLElement {
    const isNamedByBytes = row.kind === "cmd" || FINDING_KINDS.includes(row.kind);
    const name = isNamedByBytes ? row.bytes : `${row.kind} ${row.bytes}`;
    const line = make("div", "", row.kind);
    line.append(make("span", seconds(row.time)), make("b", name), row.note);
    line.id = `row-${index}`;
    line.title = `${name} ${row.note}`;
    line.style.top = `${index * ROW_HEIGHT}px`;
    line.setAttribute("role", "option");
    line.setAttribute("aria-selected", String(index === this.current));
    line.onclick = () => this.choose(index);
    return line;
  }

  private draw(): void {
    const first = Math.floor(this.list.scrollTop / ROW_HEIGHT);
    const inView = this.rows.slice(first, first + ROWS_IN_VIEW);
    this.holder.replaceChildren(...inView.map((row, i) => this.line(row, first + i)));
  }
}
