// Joins the parts of the page: a change of input is checked, and the result is shown.
import type { Picture } from "../messages";
import { Cancelled, Checker } from "./checker";
import { Commands } from "./commands";
import { element, messageOf } from "./dom";
import { drawPicture, Glass } from "./glass";
import { Input } from "./input";
import { resources } from "./resources";
import {
  COMMONEST_MODULE,
  findingTimes,
  showNothing,
  showResult,
  showStatus,
  showTrouble,
} from "./results";
import { copyLink, download, tell } from "./saving";
import { readFields, settingsOf, writeFields } from "./settings";

const GREETING_WIDTH = 1024;

let checker = new Checker(showProgress);
/** Counts the changes of input, so that a late answer about an old one can be dropped. */
let changes = 0;
let needsCheck = false;
let isChecking = false;
let hasResult = false;

const input = new Input(() => void check());
const commands: Commands = new Commands((time) => glass.goTo(time));
const glass: Glass = new Glass(photograph, (time) => commands.follow(time));
const signals = element<HTMLDetailsElement>("signals");

/** Progress comes only from a request that has already taken a while. */
function showProgress(fraction: number | null): void {
  element("working").hidden = fraction === null;
  if (fraction === null) {
    // A bar with no value shows that the fraction is unknown.
    element("progress").removeAttribute("value");
  } else if (fraction > 0) {
    element<HTMLProgressElement>("progress").value = fraction;
  }
}

function forgetResult(): void {
  changes++;
  needsCheck = false;
  hasResult = false;
  glass.pause();
  tell("");
  signals.open = false;
  signals.hidden = input.isPasted || input.files.length === 0;
}

async function checkOnce(change: number): Promise<void> {
  if (!checker.isUsable) {
    checker = new Checker(showProgress);
  }
  const checked = await checker.ask("check", input.everyFile, settingsOf(readFields()));
  if (change !== changes) {
    return;
  }
  const { summary } = checked;
  element("verdict").dataset.memory = String(checked.memory);
  if (summary.verdict === "error") {
    showTrouble(summary.outcome, summary.hint);
    return;
  }
  hasResult = true;
  showResult(input.files[0].name, checked);
  commands.show(checked.rows, checked.rowsAreCut);
  glass.load(summary.end);
}

/** Slow work on an old input is stopped. After quick work, only the latest input is checked. */
async function check(): Promise<void> {
  forgetResult();
  if (!element("working").hidden) {
    checker.stop();
  }
  if (input.files.length === 0) {
    showNothing("No input yet");
    return;
  }
  showStatus("Checking…");
  needsCheck = true;
  if (isChecking) {
    return;
  }
  isChecking = true;
  while (needsCheck) {
    needsCheck = false;
    const change = changes;
    try {
      await checkOnce(change);
    } catch (error) {
      // The engine may have crashed, so the next input gets a new one.
      checker.stop();
      if (change === changes && !(error instanceof Cancelled)) {
        showTrouble(messageOf(error));
      }
    }
  }
  isChecking = false;
}

/** What a request about the present input gives, or null if it fails or is overtaken. */
async function about<Result>(
  request: Promise<Result>,
  onFailure: (message: string) => void = tell,
): Promise<Result | null> {
  const change = changes;
  try {
    const result = await request;
    return change === changes ? result : null;
  } catch (error) {
    if (change === changes && !(error instanceof Cancelled)) {
      onFailure(messageOf(error));
    }
    return null;
  }
}

async function photograph(time: number, width: number): Promise<Picture | null> {
  return hasResult ? about(checker.ask("show", time, width)) : null;
}

async function save(ending: string): Promise<void> {
  const content = await about(checker.ask("save", ending, glass.time));
  if (content !== null) {
    download(content, input.files[0].name, ending);
  }
}

async function listSignals(): Promise<void> {
  const show = (text: string): void => {
    element("signal-list").textContent = text;
  };
  show("Reading…");
  const table = await about(checker.ask("save", "signals", 0), show);
  if (table !== null) {
    show(await table.text());
  }
}

function cancel(): void {
  checker.stop();
  forgetResult();
  signals.hidden = true;
  showNothing("Cancelled");
}

function goToPlace(event: Event): void {
  const target = event.target as Element;
  const place = target.closest<HTMLElement>("[data-at-ps]");
  if (place !== null && target.closest("summary") === null) {
    glass.goTo(Number(place.dataset.atPs));
  }
}

function goToFinding(direction: number): void {
  const ahead = findingTimes().filter((time) => (time - glass.time) * direction > 0);
  if (ahead.length > 0) {
    glass.goTo(ahead[direction > 0 ? 0 : ahead.length - 1]);
  }
}

const SHORTCUTS: Record<string, () => void> = {
  " ": () => glass.toggle(),
  arrowleft: () => glass.step(-1),
  arrowright: () => glass.step(1),
  p: () => goToFinding(-1),
  n: () => goToFinding(1),
};

function takeKey(event: KeyboardEvent): void {
  const target = event.target as Element;
  const isPress = event.key === " " || event.key === "Enter";
  const isForControl =
    target.matches("input:not(#seek), textarea, select") ||
    (isPress && target.matches("button, summary"));
  const isForBrowser = event.ctrlKey || event.metaKey || event.altKey;
  const shortcut = SHORTCUTS[event.key?.toLowerCase()];
  if (event.key === "Escape" && !element("working").hidden) {
    cancel();
  } else if (isPress && target.matches("[data-at-ps]")) {
    event.preventDefault();
    goToPlace(event);
  } else if (hasResult && shortcut !== undefined && !isForControl && !isForBrowser) {
    event.preventDefault();
    shortcut();
  }
}

/** An empty page shows the first example's picture, with no verdict. */
async function greet(): Promise<void> {
  const { text, module } = resources.examples[0];
  const [, picture] = await Promise.all([
    about(checker.ask("check", [new File([text], "example")], [["module", module]])),
    about(checker.ask("show", Number.MAX_VALUE, GREETING_WIDTH)),
  ]);
  if (picture !== null) {
    drawPicture(picture);
  }
}

function reportFailure(error: unknown): void {
  if (!(error instanceof Cancelled)) {
    showTrouble(messageOf(error));
  }
}

async function start(): Promise<void> {
  element("module").append(...(await checker.modules).map((id) => new Option(id)));
  if (!(await input.takeLink()) && changes === 0) {
    await greet();
  }
}

for (const button of document.querySelectorAll<HTMLElement>("[data-save]")) {
  button.onclick = () => void save(button.dataset.save ?? "");
}
element("link").onclick = () => copyLink(input).catch((error) => tell(messageOf(error)));
element("commonest").onclick = () => {
  writeFields({ ...readFields(), module: COMMONEST_MODULE });
  void check();
};
element("cancel").onclick = cancel;
element("findings").onclick = goToPlace;
signals.ontoggle = () => signals.open && listSignals();
document.onkeydown = takeKey;
window.onhashchange = () => input.takeLink().catch(reportFailure);
start().catch(reportFailure);
