// The ways in which an input reaches the page: chosen, dropped, pasted, an example, or a link.
import { element } from "./dom";
import { readFragment } from "./link";
import { resources } from "./resources";
import { FIELDS, readFields, writeFields } from "./settings";

const PASTED_NAME = "pasted.txt";

export class Input {
  /** The first is checked. The rest may be its other channels, or a module file. */
  files: File[] = [];
  isPasted = false;
  private readonly paste = element<HTMLTextAreaElement>("paste");
  private readonly example = element<HTMLSelectElement>("example");
  private moduleFile: File | null = null;

  constructor(private readonly onChange: () => void) {
    const chooser = element<HTMLInputElement>("file");
    chooser.onchange = () => {
      this.takeFiles([...(chooser.files ?? [])]);
      // The same file may be chosen again after it has changed.
      chooser.value = "";
    };
    this.paste.oninput = () => this.takeText();
    this.example.append(...resources.examples.map(({ title }) => new Option(title)));
    this.example.onchange = () => this.takeExample();
    for (const field of FIELDS) {
      element(field).onchange = onChange;
    }
    this.watchDrops();
  }

  /** With the module file, if there is one. */
  get everyFile(): File[] {
    return this.moduleFile === null ? this.files : [...this.files, this.moduleFile];
  }

  /** False if the address holds no input. */
  async takeLink(): Promise<boolean> {
    const linked = await readFragment(location.hash);
    if (linked === null) {
      return false;
    }
    this.paste.value = linked.name === null ? await linked.content.text() : "";
    this.files = [new File([linked.content], linked.name ?? PASTED_NAME)];
    this.isPasted = linked.name === null;
    writeFields(linked.fields);
    this.onChange();
    return true;
  }

  private watchDrops(): void {
    const carriesFiles = (event: DragEvent): boolean =>
      event.dataTransfer?.types.includes("Files") ?? false;
    document.ondragover = (event) => {
      if (carriesFiles(event)) {
        event.preventDefault();
        document.body.classList.add("dragging");
      }
    };
    document.ondragleave = () => document.body.classList.remove("dragging");
    document.ondrop = (event) => {
      document.body.classList.remove("dragging");
      if (carriesFiles(event)) {
        event.preventDefault();
        this.takeFiles([...(event.dataTransfer?.files ?? [])]);
      }
    };
  }

  /** An example's module, and another file's pins, would be wrong for a new input. */
  private leaveOldInput(): void {
    writeFields(this.example.selectedIndex > 0 ? {} : { ...readFields(), pins: "" });
    this.example.selectedIndex = 0;
  }

  private takeFiles(files: File[]): void {
    const moduleFile = files.find((file) => /\.ini$/i.test(file.name));
    const captures = files.filter((file) => file !== moduleFile);
    if (captures.length > 0) {
      this.leaveOldInput();
      this.paste.value = "";
      this.files = captures;
      this.isPasted = false;
    }
    if (moduleFile !== undefined) {
      this.moduleFile = moduleFile;
      document.getElementById("own-module")?.remove();
      const option = new Option(moduleFile.name, `./${moduleFile.name}`, false, true);
      element("module").append(Object.assign(option, { id: "own-module" }));
    }
    if (files.length > 0) {
      this.onChange();
    }
  }

  private takeText(): void {
    const text = this.paste.value;
    // An example that has been edited still has its opening comment.
    const opening = resources.examples[this.example.selectedIndex - 1]?.text.split("\n")[0];
    if (opening === undefined ? !this.isPasted : !text.startsWith(opening)) {
      this.leaveOldInput();
    }
    this.files = text.trim() === "" ? [] : [new File([text], PASTED_NAME)];
    this.isPasted = true;
    this.onChange();
  }

  private takeExample(): void {
    const example = resources.examples[this.example.selectedIndex - 1];
    if (example !== undefined) {
      this.paste.value = example.text;
      writeFields({ module: example.module });
      this.takeText();
    }
  }
}
