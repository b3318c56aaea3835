"""An emulator and bus-timing checker for SSD13xx OLED modules.

`check` judges a capture, and a `Panel` takes bytes or pins from Python. The submodules `standins`,
`pytest_plugin` and `cocotb` connect a panel to a driver, to pytest and to an HDL design.
"""

from ._check import check, check_panels
from ._native import VERSION as __version__
from ._native import Error
from ._panel import Panel
from ._picture import Difference, Picture
from ._report import Finding, Report

__all__ = ["Difference", "Error", "Finding", "Panel", "Picture", "Report", "__version__", "check",
           "check_panels"]
