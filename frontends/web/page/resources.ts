// What assemble.py has packed into the page.
import { element } from "./dom";

export interface Example {
  title: string;
  text: string;
  module: string;
}

interface Resources {
  wasm: string;
  worker: string;
  shipped: Record<string, string>;
  examples: Example[];
}

export const resources: Resources = JSON.parse(element("resources").textContent ?? "");

export function fromBase64(text: string): Uint8Array {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = characters.charCodeAt(i);
  }
  return bytes;
}
