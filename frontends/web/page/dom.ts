/** The element of page.html with this id. */
export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** A new element. Its text is never taken for markup. */
export function make(tag: string, text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function seconds(picoseconds: number): string {
  return (picoseconds / 1e12).toFixed(6);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
