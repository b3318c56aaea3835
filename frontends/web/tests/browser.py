"""Headless Chromium, driven through its DevTools protocol on a pair of pipes."""

import base64
import json
import os
import pathlib
import select
import shutil
import subprocess
import tempfile

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
PATIENCE = 120  # seconds; only a hang reaches it


class Browser:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.downloads = pathlib.Path(self.profile.name) / "downloads"
        flags = ["--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic",
                 "--no-first-run", "--disable-background-networking", "--disable-component-update",
                 "--disable-sync", "--hide-scrollbars", f"--user-data-dir={self.profile.name}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        # Chromium reads descriptor 3 and writes descriptor 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", CHROMIUM, *flags,
             "about:blank"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread, self.sent, self.events, self.session = b"", 0, [], None
        self.call("Browser.setDownloadBehavior", behavior="allowAndName",
                  downloadPath=str(self.downloads), eventsEnabled=True)
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.call(f"{domain}.enable")
        self.resize(1400, 900)

    def close(self):
        self.process.stdin.close()
        self.process.wait(PATIENCE)
        self.process.stdout.close()
        self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            ready, _, _ = select.select([self.process.stdout], [], [], PATIENCE)
            piece = self.process.stdout.read(1 << 20) if ready else b""
            if not piece:
                raise RuntimeError("Chromium does not answer, or what was awaited has not happened")
            self.unread += piece
        message, _, self.unread = self.unread.partition(b"\0")
        return json.loads(message)

    def call(self, method, **params):
        self.sent += 1
        request = {"id": self.sent, "method": method, "params": params}
        if self.session:
            request["sessionId"] = self.session
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while (message := self.receive()).get("id") != self.sent:
            self.events.append(message)
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def events_of(self, method, since=0):
        return [event["params"] for event in self.events[since:] if event.get("method") == method]

    def await_event(self, method, since, **wanted):
        while True:
            for params in self.events_of(method, since):
                if wanted.items() <= params.items():
                    return params
            self.events.append(self.receive())

    def open(self, url):
        for address in ("about:blank", url):
            since = len(self.events)
            self.call("Page.navigate", url=address)
            self.await_event("Page.loadEventFired", since)

    def resize(self, width, height, density=1):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=density, mobile=False)

    def evaluate(self, script):
        """In the script, $ is querySelector and $$ is querySelectorAll."""
        helpers = ("const $ = selector => document.querySelector(selector),"
                   "$$ = selector => [...document.querySelectorAll(selector)];")
        answer = self.call("Runtime.evaluate", expression=f"{{{helpers} {script}}}",
                           returnByValue=True, awaitPromise=True, userGesture=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(f"{script}: {answer['result'].get('description')}")
        return answer["result"].get("value")

    def wait_for(self, script):
        return self.evaluate(f"""new Promise(function look(resolve) {{
            const value = {script};
            value ? resolve(value) : setTimeout(look, 20, resolve);
        }})""")

    def text(self, selector):
        return self.evaluate(f"$({selector!r}).textContent")

    def click(self, selector):
        self.evaluate(f"$({selector!r}).click()")

    def fill(self, selector, value, event="change"):
        self.evaluate(f"$({selector!r}).value = {json.dumps(value)};"
                      f"$({selector!r}).dispatchEvent(new Event({event!r}))")

    def press(self, key):
        self.call("Input.dispatchKeyEvent", type="keyDown", key=key)
        self.call("Input.dispatchKeyEvent", type="keyUp", key=key)

    def choose(self, *paths):
        chooser = self.call("Runtime.evaluate", expression="document.querySelector('[type=file]')")
        self.call("DOM.setFileInputFiles", files=[str(path) for path in paths],
                  objectId=chooser["result"]["objectId"])

    def verdict(self):
        """Waits for one, and for its picture."""
        return self.wait_for("$('#glass').ariaBusy !== 'true' &&"
                             "/^(PASS|FAIL|ERROR).*/s.exec($('#verdict').textContent)?.[0]")

    def save(self, ending):
        since = len(self.events)
        self.click(f"[data-save={ending}]")
        done = self.await_event("Browser.downloadProgress", since, state="completed")
        return (self.downloads / done["guid"]).read_bytes()

    def screenshot(self, path):
        pathlib.Path(path).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
