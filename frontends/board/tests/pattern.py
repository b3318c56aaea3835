"""What the test programs draw: no shift, flip or swap of bits leaves it the same. See pattern.h."""

SETUP = bytes([0xAE, 0x20, 0x00, 0xA1, 0xC8, 0x8D, 0x14])
SHOW = bytes([0xAF])
RAM = bytes(((column * 7 + page * 29) ^ column // 4) & 0xFF
            for page in range(8) for column in range(128))
DOTS = [[RAM[y // 8 * 128 + x] >> y % 8 & 1 for x in range(128)] for y in range(64)]
PBM = "P1 128 64\n" + "".join("".join(map(str, row)) + "\n" for row in DOTS)
