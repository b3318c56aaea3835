import pytest
from battery_display import BatteryDisplay

import oledsim
from oledsim.standins import SMBus


@pytest.fixture
def panel():
    return oledsim.Panel("ssd1306", bus="i2c", address=0x3C, fail_on="warning")


@pytest.mark.parametrize("percent", [0, 75])
def test_gauge(panel, assert_picture, percent):
    BatteryDisplay(SMBus(panel)).show(percent)
    panel.assert_passed()
    assert_picture(panel)


def test_the_bar_has_a_dot_for_each_percent(panel):
    BatteryDisplay(SMBus(panel)).show(40)
    assert sum(panel.dot(x, 32) for x in range(10, 114)) == 40


def test_a_missing_display_is_an_error(panel):
    with pytest.raises(OSError):
        BatteryDisplay(SMBus(panel), address=0x3D)
