"""Public Arduboy games give the pictures that the Ardens simulator shows.

OLEDSIM_GAMES names a checkout of the repository that the list of games refers to."""

import csv
import hashlib
import os
import pathlib
import unittest

import harness

GAMES = pathlib.Path(os.environ.get("OLEDSIM_GAMES", "absent"))


@harness.needs_cases
@unittest.skipUnless(GAMES.is_dir(), "OLEDSIM_GAMES does not name a folder of games")
class Games(harness.TestCase):
    def test_each_gives_its_picture(self):
        for row in csv.DictReader((harness.CASES / "games.csv").read_text().splitlines()):
            with self.subTest(row["path"]):
                press = ("--press", row["press"]) if row["press"] else ()
                self.oledsim("run", "--headless", "--board", "arduboy", "--for", row["at"], *press,
                             "-o", "last.pbm", GAMES.resolve() / row["path"])
                raster = (self.folder / "last.pbm").read_bytes()[-128 * 64 // 8:]
                self.assertEqual(hashlib.sha256(raster).hexdigest(), row["raster_sha256"])


if __name__ == "__main__":
    harness.main()
