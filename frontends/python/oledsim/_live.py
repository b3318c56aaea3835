"""The questions that a panel answers while it is still being fed."""

from __future__ import annotations

import fnmatch

from ._arguments import c_text
from ._native import Binding, Error
from ._picture import Glass, Picture
from ._report import Finding, Report


class LivePanel(Glass):
    """Questions are put to a copy of the panel, so they change nothing and take no time."""

    def __init__(self, binding: Binding) -> None:
        self._binding = binding
        self._final: Report | None = None
        self._so_far: Report | None = None  # It is kept, since a test may ask for every dot.

    def _catch_up(self) -> None:
        """A subclass whose time moves by itself brings the panel up to date here."""

    def _current_report(self) -> Report:
        with self._binding.lock:
            if self._final is not None:
                return self._final
            self._catch_up()
            if self._so_far is None:
                self._so_far = Report(self._binding.snapshot(settles=True))
            return self._so_far

    def _finish(self) -> Report:
        with self._binding.lock:
            if self._final is None:
                self._catch_up()
                try:
                    self._binding.require("finish")
                finally:
                    self._final = Report(self._binding)
            return self._final

    def _refuse_if_finished(self) -> None:
        if self._final is not None:
            raise Error("the panel has been finished, and takes no more input",
                        "report() gives the verdict so far, and lets the input go on")

    def report(self) -> Report:
        """The report, if the input ended now."""
        return self._current_report()

    def picture(self) -> Picture:
        """The last picture, if the input ended now. It does not wait for the display-on delay."""
        return self._current_report().picture()

    def picture_now(self) -> Picture:
        """Each row as it was last driven."""
        with self._binding.lock:
            self._catch_up()
            return Picture(self._binding.snapshot(settles=False))

    def dot_now(self, x: int, y: int) -> bool:
        """Whether a dot was lit when its row was last driven."""
        return self.picture_now().dot(x, y)

    def assert_passed(self) -> None:
        """Raises AssertionError, in the findings' own words, if the input would fail by ending now."""
        __tracebackhide__ = True  # pytest then points at the caller.
        self._current_report().assert_passed()

    def _findings_so_far(self) -> list[Finding]:
        """Without those that only the end of the input raises, such as a display never switched on."""
        with self._binding.lock:
            self._catch_up()
            return Report(self._binding.snapshot(settles=False)).findings

    def error_count(self) -> int:
        """The errors so far that are not waived, repeats included."""
        return sum(each.count for each in self._findings_so_far()
                   if each.severity == "error" and not each.waived)

    def finding_count(self, rules: str) -> int:
        """How often the rules that match a name or a glob have been broken so far, waived or not."""
        # A misspelt rule must not pass for one that was never broken.
        try:
            Binding().require("set", b"waive", c_text(rules))
        except Error as error:
            raise Error(error.message.removeprefix("waive: "), error.hint) from None
        patterns = rules.lower().replace(",", " ").split()
        if not patterns:
            raise Error("no rule is named", "'*' counts them all")
        return sum(each.count for each in self._findings_so_far()
                   if any(fnmatch.fnmatchcase(each.rule.lower(), pattern) for pattern in patterns))
