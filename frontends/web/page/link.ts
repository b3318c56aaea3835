// A small input and its settings, in the part of an address after the #, which no server sees.
import { fromBase64 } from "./resources";
import { DEFAULTS, FIELDS, type Fields } from "./settings";

// Forums and chat programs cut a longer link. Deflate packs at most about 1000 to 1.
const LONGEST_LINK = 8000;
const LARGEST_INPUT = LONGEST_LINK * 1000;

// TypeScript 4.8 does not know these two yet.
type Packer = new (format: "deflate") => TransformStream;
declare const CompressionStream: Packer;
declare const DecompressionStream: Packer;

export interface Linked {
  /** null for pasted text. */
  name: string | null;
  content: Blob;
  fields: Partial<Fields>;
}

function through(content: Blob, filter: TransformStream): Promise<ArrayBuffer> {
  const stream = content.stream() as unknown as ReadableStream;
  return new Response(stream.pipeThrough(filter)).arrayBuffer();
}

/** null if the input is too large. */
export async function fragmentOf({ name, content, fields }: Linked): Promise<string | null> {
  if (content.size > LARGEST_INPUT) {
    return null;
  }
  const packed = new Uint8Array(await through(content, new CompressionStream("deflate")));
  if (packed.length > LONGEST_LINK) {
    return null;
  }
  const parts = new URLSearchParams(name === null ? {} : { name });
  for (const field of FIELDS) {
    if (fields[field] !== DEFAULTS[field]) {
      parts.set(field, fields[field] ?? "");
    }
  }
  const base64 = btoa(String.fromCharCode(...packed));
  parts.set("input", base64.replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, ""));
  const fragment = `#${parts}`;
  return fragment.length <= LONGEST_LINK ? fragment : null;
}

/** null if it has no input. Throws if it is damaged. */
export async function readFragment(fragment: string): Promise<Linked | null> {
  const parts = new URLSearchParams(fragment.slice(1));
  const input = parts.get("input");
  if (input === null) {
    return null;
  }
  try {
    const base64 = input.slice(0, LONGEST_LINK).replace(/-/g, "+").replace(/_/g, "/");
    const bytes = await through(new Blob([fromBase64(base64)]), new DecompressionStream("deflate"));
    const fields = Object.fromEntries(FIELDS.map((name) => [name, parts.get(name) ?? undefined]));
    return { name: parts.get("name"), content: new Blob([bytes]), fields };
  } catch {
    throw new Error("the link is damaged or cut short; ask for it again");
  }
}
