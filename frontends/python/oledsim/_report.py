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


class _ReportData(dict[str, Any]):
    """The JSON report. It notes whether code has looked up what the panel objects to."""

    was_examined = False

    def __getitem__(self, key: str) -> Any:
        self.was_examined |= key in ("verdict", "findings", "timing")
        return super().__getitem__(key)

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default


class Report(Glass):
    """str() gives the text that `oledsim check` prints."""

    def __init__(self, results: Binding, panel: int = 0) -> None:
        self._results = results
        self._panel = panel
        self._picture = Picture(results, panel)
        self._data: dict[str, Any] = json.loads(self._written_as("json"))
        # Callers get this copy, so that printing a report does not count as examining it.
        self._given = _ReportData(self._data)
        self.module: str = self._data["module"]
        self.bus: str = self._data["bus"]

    @property
    def data(self) -> dict[str, Any]:
        """The whole JSON report."""
        return self._given

    @property
    def passed(self) -> bool:
        """The verdict."""
        return bool(self.data["verdict"] == "pass")

    @property
    def findings(self) -> list[Finding]:
        """One for each rule that was broken."""
        names = [field.name for field in dataclasses.fields(Finding)]
        return [Finding(*(each[name] for name in names)) for each in self.data["findings"]]

    def _written_as(self, form: str) -> str:
        return self._results.output_of("report", self._panel, form.encode()).decode(errors="replace")

    def _brief(self) -> str:
        return self._written_as("brief").strip()

    def picture(self) -> Picture:
        """The last picture."""
        return self._picture

    def assert_passed(self) -> None:
        """Raises AssertionError, with the findings and their hints, unless the verdict is a pass."""
        __tracebackhide__ = True  # pytest then points at the caller.
        if not self.passed:
            raise AssertionError(self._brief())

    def __bool__(self) -> bool:
        """So that `assert oledsim.check(...)` cannot pass by mistake."""
        return self.passed

    def __str__(self) -> str:
        return self._written_as("text")

    def __repr__(self) -> str:
        rules = "".join(f" {finding['rule']}" for finding in self._data["findings"])
        return f"<oledsim.Report {self._data['verdict'].upper()}{rules}>"
