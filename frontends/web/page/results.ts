// The verdict, and the parts of the report.
import type { Checked } from "../messages";
import { element, make } from "./dom";

export const COMMONEST_MODULE = "ssd1306-096-white";

export function showStatus(text: string, tone = ""): void {
  Object.assign(element("verdict"), { textContent: text, title: text, className: tone });
}

function showCards(hasResult: boolean): void {
  for (const card of document.querySelectorAll<HTMLElement>(".with-result")) {
    card.hidden = !hasResult;
  }
  element("trouble").hidden = true;
  element("bench").hidden = false;
}

/** An automatic choice is named beside the word "auto". */
function nameChoice(id: string, choice: string | null): void {
  const list = element<HTMLSelectElement>(id);
  const isKnown = choice !== null && list.selectedIndex === 0;
  Object.assign(list.options[0], { value: "auto", text: isKnown ? `auto: ${choice}` : "auto" });
}

export function showNothing(status: string): void {
  showCards(false);
  showStatus(status);
  nameChoice("module", null);
  nameChoice("bus", null);
  element("subject").textContent = "";
  element("darkness").textContent = "";
  element("bench").hidden = true;
}

export function showTrouble(message: string, hint = ""): void {
  showNothing("");
  showStatus(`ERROR: ${message}`, "error");
  element("trouble").hidden = false;
  element("trouble-message").textContent = message;
  element("trouble-hint").textContent = hint;
}

function places(): HTMLElement[] {
  return [...element("findings").querySelectorAll<HTMLElement>("p[data-at-ps]")];
}

/** When each finding's places are, in order. */
export function findingTimes(): number[] {
  return places()
    .map((place) => Number(place.dataset.atPs))
    .sort((a, b) => a - b);
}

/** Makes each place a button, and marks it above the slider. */
function markPlaces(end: number): void {
  const marks = places().map((place) => {
    const finding = place.closest("article") as HTMLElement;
    finding.dataset.atPs ??= place.dataset.atPs;
    place.tabIndex = 0;
    place.setAttribute("role", "button");
    const mark = make("i", "", finding.className);
    mark.style.left = `${Math.min(100, (100 * Number(place.dataset.atPs)) / (end || 1))}%`;
    return mark;
  });
  // The worst come first, and must be drawn last.
  element("marks").replaceChildren(...marks.reverse());
}

export function showResult(name: string, { summary, html }: Checked): void {
  showCards(true);
  showStatus(`${summary.verdict.toUpperCase()}: ${summary.outcome}`, summary.verdict);
  element("subject").textContent = [name, summary.module, summary.bus].join(" · ");
  nameChoice("module", summary.module);
  nameChoice("bus", summary.bus);
  element<HTMLInputElement>("pins").placeholder =
    summary.pins?.replace(/--pin /g, "") ?? "this input has no signals";
  const modules = element<HTMLSelectElement>("module");
  element("guess").hidden = modules.value !== "auto" || summary.module === COMMONEST_MODULE;
  element("remark").textContent = summary.remark;
  for (const [id, markup] of Object.entries(html)) {
    element(id).innerHTML = markup;
  }
  markPlaces(summary.end);
}
