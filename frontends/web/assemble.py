"""assemble.py FOLDER: joins the page, its scripts and the WebAssembly into FOLDER/oledsim.html."""

import base64
import hashlib
import json
import pathlib
import re
import sys

HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parent.parent
LARGEST_PAGE = 2_000_000

# The title, the file and the module of each example. The first one also greets a visitor.
EXAMPLES = [
    ("A picture on yellow and blue glass", "traces/ssd1315-096-yb.oled", "ssd1315-096-yb"),
    ("A set-up in C, to edit", "frontends/web/examples/setup.txt", "ssd1306-096-white"),
    ("Blank: no charge pump", "traces/symptoms/no-pump.oled", "ssd1306-096-white"),
    ("Striped: the wrong COM layout", "traces/symptoms/com-layout.oled", "ssd1306-096-white"),
    ("Shifted: an SH1106 drawn on as an SSD1306", "traces/symptoms/column-offset.oled",
     "sh1106-130-white"),
    ("A clock that is too fast", "traces/too-fast.oled", "auto"),
    ("Colour: an SSD1331", "traces/ssd1331-095-rgb.oled", "ssd1331-095-rgb"),
    ("Sixteen greys: an SSD1322", "traces/ssd1322-312-white.oled", "ssd1322-312-white"),
]


def read(path: pathlib.Path) -> str:
    return path.read_text(encoding="utf-8")


def packed_resources(folder: pathlib.Path) -> str:
    """What page/resources.ts reads, as JSON that cannot end the element that holds it."""
    return json.dumps({
        "wasm": base64.b64encode((folder / "oledsim.wasm").read_bytes()).decode(),
        "worker": read(folder / "worker.js"),
        "shipped": {f"share/oledsim/modules/{path.name}": read(path)
                    for path in sorted((ROOT / "modules").glob("*.ini"))},
        "examples": [{"title": title, "text": read(ROOT / path), "module": module}
                     for title, path, module in EXAMPLES],
    }).replace("<", "\\u003c")


def licences() -> str:
    """The licences of the code in the page ask to travel with it."""
    notices = {"oledsim": ROOT / "LICENSE",
               "pako": pathlib.Path("/usr/share/doc/node-pako/copyright"),
               "jsmn": pathlib.Path("/usr/share/doc/libjsmn-dev/copyright")}
    texts = [f"{name}:\n\n{read(path)}" for name, path in notices.items() if path.exists()]
    return re.sub("-{2,}", "-", "\n".join(texts))


def main() -> None:
    folder = pathlib.Path(sys.argv[1])
    script = read(folder / "page.js")
    parts = {"STYLE": read(HERE / "page/page.css"),
             "SCRIPT": script,
             "SCRIPT_HASH": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
             "RESOURCES": packed_resources(folder),
             "LICENCES": licences()}
    page = re.sub("@([A-Z_]+)@", lambda found: parts[found[1]], read(HERE / "page/page.html")).encode()
    if len(page) > LARGEST_PAGE:
        sys.exit(f"the page would have {len(page)} bytes, and may have {LARGEST_PAGE}")
    (folder / "oledsim.html").write_bytes(page)


if __name__ == "__main__":
    main()
