// Starts oledsim_start.py in MicroPython's npm package, whose micropython.mjs is the argument.
import fs from "node:fs";
import { pathToFileURL } from "node:url";

const LINK = 5; // The socket to the helper.
const { loadMicroPython } = await import(pathToFileURL(process.argv[2]));
const python = await loadMicroPython({
    heapsize: 16 << 20,
    linebuffer: false,
    stdin: () => null,
    stdout: (bytes) => fs.writeSync(1, bytes),
});

const device = python.FS.makedev(200, 0);
python.FS.registerDevice(device, {
    read: (stream, memory, offset, length) => fs.readSync(LINK, memory, offset, length),
    write: (stream, memory, offset, length) => fs.writeSync(LINK, memory, offset, length),
});
python.FS.mkdev("/dev/oledsim", device);
for (const name of fs.readdirSync(new URL(".", import.meta.url))) {
    python.FS.writeFile(`/${name}`, fs.readFileSync(new URL(name, import.meta.url)));
}
python.runPython("import oledsim_start");
