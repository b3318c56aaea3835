// The fields of the Panel card, as options of `oledsim check`.
import type { Setting } from "../messages";
import { element } from "./dom";

export const FIELDS = ["module", "bus", "pins", "options"] as const;
export type Fields = Record<(typeof FIELDS)[number], string>;
export const DEFAULTS: Fields = { module: "auto", bus: "auto", pins: "", options: "" };

// The other options name files, or need several panels.
const OPTIONS = "module bus pin address vcc limits rotate resolution tick waive fail-on".split(" ");

export function readFields(): Fields {
  const fields = { ...DEFAULTS };
  for (const name of FIELDS) {
    fields[name] = element<HTMLInputElement>(name).value;
  }
  return fields;
}

export function writeFields(fields: Partial<Fields>): void {
  for (const name of FIELDS) {
    const field = element<HTMLInputElement>(name);
    field.value = fields[name] ?? DEFAULTS[name];
    // A list goes blank if it lacks the value.
    field.value ||= DEFAULTS[name];
  }
}

/** As a shell has them, since hints quote a name that holds a space. */
function wordsOf(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, "$1$2$3"));
}

function optionsIn(text: string): Setting[] {
  const settings: Setting[] = [];
  const words = wordsOf(text);
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, name, joined] = /^-*([^=]*)(?:=(.*))?$/.exec(word) ?? [];
    if (!OPTIONS.includes(name)) {
      throw new Error(`${word}: the page takes only --${OPTIONS.join(", --")}`);
    }
    settings.push([name, joined ?? words.shift() ?? ""]);
  }
  return settings;
}

/** Throws if an option is not one that the page takes. */
export function settingsOf(fields: Fields): Setting[] {
  const bus: Setting[] = fields.bus === "auto" ? [] : [["bus", fields.bus]];
  const pins = wordsOf(fields.pins).filter((word) => word !== "--pin");
  return [
    ["module", fields.module],
    ...bus,
    ...pins.map((pin): Setting => ["pin", pin]),
    ...optionsIn(fields.options),
  ];
}
