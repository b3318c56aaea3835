"""The verdict on one panel."""

from __future__ import annotations

import dataclasses
import json
from typing import Any

from ._native import Binding
from ._picture import Glass, Picture


@dataclasses.dataclass(frozen=True)
class Finding:
    """Every breach of one rule."""

    rule: str
    severity: str
    """"note", "warning" or "error"."""
    count: int
    first_ps: int
    waived: bool
    message: str
    hint: str

    def __str__(self) -> str:
        return f"{self.severity} {self.rule}: {self.message}"


class Report(Glass):
    """`data` is the whole JSON report, and str() gives the text that `oledsim check` prints."""

    def __init__(self, results: Binding, panel: int = 0) -> None:
        self._results = results
        self._panel = panel
        self._picture = Picture(results, panel)
        self.data: dict[str, Any] = json.loads(self._written_as("json"))
        self.passed: bool = self.data["verdict"] == "pass"
        self.module: str = self.data["module"]
        self.bus: str = self.data["bus"]
        names = [field.name for field in dataclasses.fields(Finding)]
        self.findings = [Finding(*(each[name] for name in names)) for each in self.data["findings"]]

    def _written_as(self, form: str) -> str:
        return self._results.output_of("report", self._panel, form.encode()).decode(errors="replace")

    def picture(self) -> Picture:
        """The last picture."""
        return self._picture

    def assert_passed(self) -> None:
        """Raises AssertionError, with the findings and their hints, unless the verdict is a pass."""
        __tracebackhide__ = True  # pytest then points at the caller.
        if not self.passed:
            raise AssertionError(self._written_as("brief").strip())

    def __bool__(self) -> bool:
        """So that `assert oledsim.check(...)` cannot pass by mistake."""
        return self.passed

    def __str__(self) -> str:
        return self._written_as("text")

    def __repr__(self) -> str:
        rules = "".join(f" {finding.rule}" for finding in self.findings)
        return f"<oledsim.Report {self.data['verdict'].upper()}{rules}>"
