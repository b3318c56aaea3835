"""Public cores, shared buses and seeded faults, each with the verdict that it deserves."""

import case_index
import harness


@harness.needs_cases
class Verdicts(harness.TestCase):
    def test_every_row_holds(self):
        case_index.assert_holds(self, "verdicts")


if __name__ == "__main__":
    harness.main()
