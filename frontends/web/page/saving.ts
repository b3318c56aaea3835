// The buttons of the Save card.
import { element } from "./dom";
import type { Input } from "./input";
import { fragmentOf } from "./link";
import { readFields } from "./settings";

// Long enough for a user to answer the browser's question of where to save.
const DOWNLOAD_LIFE_MS = 600_000;

export function tell(text: string): void {
  element("notice").textContent = text;
}

export function download(content: Blob, inputName: string, ending: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = `${inputName.replace(/(\.[^.]*)?(\.gz)?$/, "")}.${ending}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS);
  tell(`Saved as ${link.download}.`);
}

export async function copyLink({ files, isPasted }: Input): Promise<void> {
  const fields = readFields();
  const isOneFile = files.length === 1 && !fields.module.includes("/");
  const linked = { name: isPasted ? null : files[0].name, content: files[0], fields };
  const fragment = isOneFile ? await fragmentOf(linked) : null;
  if (fragment === null) {
    tell("Only one small input fits in a link. Save the report or the script instead.");
    return;
  }
  history.replaceState(null, "", fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    tell("The link is copied. It holds the input itself.");
  } catch {
    tell("The link is in the address bar. It holds the input itself.");
  }
}
