// The worker: it answers the page's requests, one at a time.
import type { Calls, Reply, Request } from "../messages";
import { Engine } from "./engine";
import { Listing } from "./listing";

const PROGRESS_INTERVAL_MS = 100;

const engine = new Engine();
let lastProgress = 0;

function reply(message: Reply): void {
  postMessage(message);
}

function tellProgress(fraction: number): void {
  if (performance.now() - lastProgress > PROGRESS_INTERVAL_MS) {
    lastProgress = performance.now();
    reply({ kind: "progress", fraction });
  }
}

function imageOf(rgb: Uint8Array, width: number, height: number): ImageData {
  const image = new ImageData(width, height);
  const rgba = image.data;
  for (let from = 0, to = 0; from < rgb.length; from += 3, to += 4) {
    rgba[to] = rgb[from];
    rgba[to + 1] = rgb[from + 1];
    rgba[to + 2] = rgb[from + 2];
    rgba[to + 3] = 255;
  }
  return image;
}

const calls: Calls = {
  async start(wasm, shipped) {
    engine.files.ship(shipped);
    await engine.load(wasm, tellProgress);
    return engine.call("list_modules").text("modules").trim().split("\n");
  },

  check(files, settings) {
    engine.call("begin");
    engine.files.choose(files);
    for (const setting of settings) {
      engine.call("set", setting);
    }
    const listing = new Listing();
    engine.sinks.set("listing", (bytes) => listing.add(bytes));
    const outputs = engine.call("check", [files[0].name]);
    return {
      summary: JSON.parse(outputs.text("summary")),
      html: {
        setup: outputs.text("setup"),
        findings: outputs.text("findings"),
        timing: outputs.text("timing"),
      },
      // Some findings are made only at the end, about an earlier moment.
      rows: listing.rows.sort((a, b) => a.time - b.time),
      rowsAreCut: listing.isCut,
      memory: engine.memory.space.buffer.byteLength,
    };
  },

  show(time, width) {
    const outputs = engine.call("show", [], [time, width]);
    const picture = JSON.parse(outputs.text("picture"));
    const image = imageOf(outputs.of("pixels")[0], picture.width, picture.height);
    return { image, darkness: picture.darkness };
  },

  save: (ending, time) => new Blob(engine.call("save", [ending], [time]).of("file")),
};

async function answer({ call, values }: Request): Promise<void> {
  lastProgress = performance.now();
  try {
    reply({ kind: "result", value: await Reflect.apply(calls[call], calls, values) });
  } catch (error) {
    reply({ kind: "failure", message: error instanceof Error ? error.message : String(error) });
  }
}

// Only `start` takes more than one turn, but what follows it must wait for it.
let queue = Promise.resolve();
self.onmessage = (event: MessageEvent<Request>): void => {
  queue = queue.then(() => answer(event.data));
};
