"""Texts as people paste them, each with the bytes that it stands for. Also seeds for the fuzzer."""

SETUP = "AE D5 80 A8 3F 8D 14 20 00 A1 C8 AF"
BYTES = bytes.fromhex(SETUP)
LISTED = ", ".join(f"0x{byte:02X}" for byte in BYTES)
DRAWN = "81 42 FF"


def each(form: str, sent: bytes = BYTES) -> str:
    return "".join(form.format(byte) + "\n" for byte in sent)


def annotations(prefix: str, *transfers: bytes) -> str:
    lines = []
    for transfer in transfers:
        lines += ["Start", "Write", "Address write: 3C", "ACK"]
        lines += [line for byte in transfer for line in (f"Data write: {byte:02X}", "1", "ACK")]
        lines += ["Stop"]
    return "".join(f"{prefix}{line}\n" for line in lines)


# Each sends SETUP as commands, and nothing else.
SETUPS = {
    "numbers": "const uint8_t init[] PROGMEM = {0xaeu, 213, 0200, 0b10101000, 63, 0x08d, (1 << 4) | 4,"
               " ' ', 0, B10100001, 0C8h, 0xAF};",
    "decimal rows": "byte setupBytes[] =\n{\n" + "".join(f"{a}, {b},\n" for a, b in zip(BYTES[::2], BYTES[1::2])) + "};\n",
    "macros": """/* Reset first.
   Data follow. */
#define OFF 0xAE
#define HEIGHT_ROWS (32 * 2)
#define CLOCK(ratio) 0xD5, (0x80 | ((ratio) - 1))
enum { MODE = 0x20, WINDOW, REMAP = 0xA0, MIRRORED, };
static const uint8_t PUMP = 0x8D;
static const uint8_t table[] = {
    OFF, CLOCK(1), 0xA8, HEIGHT_ROWS - 1, PUMP,
#if HEIGHT_ROWS == 32
    0x10,
#elif defined(OFF) && !defined EXTERNAL
    0x14,
#else
    0x11,
#endif
    MODE, WINDOW > 0x20 ? 0 : 1, MIRRORED, (uint8_t)~0x37, OFF + 1 };
""",
    "comments": """oled_cmd(DISPLAY_OFF);  // 0xAE
oled_cmd(SET_CLOCK); oled_cmd(0x80); /* 0xD5, then the usual 0x80 */
oled_cmd(SET_MUX); oled_cmd(ROW_COUNT - 1); // A8h, 3Fh
oled_cmd(CHARGE_PUMP); // 8d
oled_cmd(0x14);
oled_cmd(MEMORY_MODE); // 20
oled_cmd(0);
oled_cmd(SEG_REMAP | 1); // 0xA0
oled_cmd(0xC8); oled_cmd(0xAF); // 0x00
""",
    "fragment": f"  {LISTED.replace('0x3F', '63')},\n}};\n",
    "missing function": each("ssd1306_WriteCommand({});", BYTES[:-1]) + "ssd1306_SetDisplayOn(1);\n",
    "main loop": each("cmd({});", BYTES[:-1]) + "for (i = 0; i < 9999; i++) for (j = 0; j < 9999; j++);\n"
                 "while (1) { switch (mode) { case 1: break; } cmd(0xAF); }\n",
    "attached comment": "uint8_t init[] = {" + LISTED.replace("0xC8", "/* 0x10 */ SCAN /* 0xC8 */") + "};\n",
    "array and call": f"uint8_t init[] = {{{LISTED[:-6]}}};\noled_command(0xAF);\n",
    "flags": each("OLED_WR_Byte(0x{:02X},OLED_CMD);//--set"),
    "control bytes": each("oled_write(dev, 0x00, 0x{:02X});"),
    "plain writes": each("spi_send(0x{:02X});"),
    "wire": "Wire.beginTransmission(0x3C);\nWire.write(0x00);\n" + each("Wire.write(0x{:02X});") + "Wire.endTransmission();\n",
    "bit-banged": "i2c_start();\ni2c_write(0x78);\ni2c_write(0);\n" + each("i2c_write({});") + "i2c_stop();\n",
    "hal": f"uint8_t b[] = {{{LISTED}, 0xAE}};\nHAL_I2C_Mem_Write(&hi2c1, 0x3C << 1, 0x00, 1, b, sizeof(b) - 1, 100);\n",
    "u8g2": "static const uint8_t u8x8_d_init_seq[] = { U8X8_START_TRANSFER(), U8X8_C(0x0ae), U8X8_CA(0x0d5, 0x080),"
            " U8X8_CA(0x0a8, 0x03f), U8X8_DLY(5), U8X8_CA(0x08d, 0x014), U8X8_CA(0x020, 0), U8X8_C(0x0a1),"
            " U8X8_C(0x0c8), U8X8_C(0x0af), U8X8_END() };\n",
    "counted": '_INIT = (\n  b"\\xae\\x00"  # off\n  b"\\xd5\\x01\\x80\\xa8\\x01\\x3f\\x8d\\x01\\x14\\x20\\x01\\x00"\n'
               '  b"\\xa1\\x00\\xc8\\x00\\xaf\\x80\\x64"\n)\n',
    "appended": f"cmds = []\nfor c in {list(BYTES[:8])}:\n    cmds.append(c)\nother = [1]\n"
                f"cmds.extend({list(BYTES[8:])})\nfor c in cmds:\n    write_cmd(c)\n",
    "copied": f"uint8_t init[] = {{{LISTED}}};\nuint8_t out[13] = {{0x40}};\nmemset(out, 0, 1);\n"
              "memcpy(out + 1, init, sizeof init);\ni2c_write_blocking(i2c0, 0x3C, out, 13, false);\n",
    "python list": f"cmds = [{LISTED}]\n",
    "python class": """from micropython import const
SET_DISP = const(0xAE)
class Display(Base):
    def power_off(self):
        self.write_cmd(SET_DISP)
    def init_display(self):
        '''Sends it; all of it.'''
        for cmd in (SET_DISP, 0xD5, 0x80, 0xA8, self.height - 1,  # rows
                    0x8D, 0x10 if self.external_vcc else 0x14, 0x20, 1 // 2, 0xA1):
            self.write_cmd(cmd)
        if self.height == 32: self.write_cmd(0xC0)
        elif self.height == 64:
            self.write_cmd(0xC8)
        else:
            self.write_cmd(0xC0)
        self.write_cmd(SET_DISP | 1)
""",
    "smbus": f"import smbus\nbus = smbus.SMBus(1)\nfor c in [{LISTED}]:\n    bus.write_byte_data(0x3C, 0x00, c)\n",
    "hex": SETUP + "\n",
    "shell": f"ADDRESS=0x3c # the display\nsend() {{\n  sudo i2cset -y 1 $ADDRESS 0 $1\n}}\n"
             f"for c in {LISTED.replace(',', '')}; do send $c; done\n",
}

TRANSFERS = (b"\x00" + BYTES, b"\x40" + bytes.fromhex(DRAWN))

# Each sends SETUP as commands, then DRAWN as data.
DRAWINGS = {
    "arrays": f"uint8_t logo[3] = {{0x81, 66, -1}};\nuint8_t font[] = {{1}};\nuint8_t init_data[] = {{{LISTED}}};\n",
    "driver": f"""#include "oled.h"
static const uint8_t sequence[] = {{{LISTED}}}, dots[][2] = {{{{0x81, 0x42}}, {{0xFF, 0}}}};
void send_command(uint8_t c);
void send_command(uint8_t c) {{ bus_write(0, c); }}
void oled_off(void) {{ send_command(0xAE); }}
static void oled_init(void) {{
    for (size_t i = 0; i < sizeof sequence / sizeof sequence[0]; i++)
        if (send_command(pgm_read_byte(&sequence[i])) != 0) return;
}}
int main(void) {{
    int i = 0;
    oled_init();
    while (i < 3) {{ send_data(dots[i / 2][i % 2]); i += 1; }}
    while (1) {{}}
}}
""",
    "dc pin": "digitalWrite(OLED_DC, LOW);\n" + each("SPI.transfer({});") + "digitalWrite(OLED_DC, HIGH);\n"
              + each("SPI.transfer({});", bytes.fromhex(DRAWN)),
    "micropython": f"i2c.writeto(0x3C, bytes([0] + [{LISTED}]))\ni2c.writeto(0x3C, b'\\x40\\x81B' + bytes([255] * 1))\n",
    "monitor": f"Booting\n10:00:00.000 -> 0 {SETUP.replace('00', '0')} \n10:00:00.010 -> 40 {DRAWN}\n",
    "addressed": f"[0.100] 78 00 {SETUP}\n[0.200] 90 01\n[0.300] 78 40 {DRAWN}\n",
    "labelled": f"I (10) oled: cmd: {SETUP}\nI (20) oled: data: 0x81 0x42\nI (20) oled: data: 0xFF\n",
    "i2cset": f"pi@host:~ $ i2cset -y 1 0x3c 0 {LISTED.replace(',', '')} i\ni2cset -y 1 60 0x40 0x4281 w && \\\n"
              " /usr/sbin/i2cset -f -y 1 0x3c 0x40 255 >/dev/null\n",
    "i2ctransfer": f"i2ctransfer -y 1 w13@0x3c 0 {LISTED.replace(',', '')} w3 0x40 0x81 0x42 r1 w2 0x40 0xff=\n",
    "sigrok": annotations("i2c-1: ", *TRANSFERS),
    "pulseview": annotations("20-40 I²C: Address/data: ", *TRANSFERS),
    "commas": "".join(", ".join(f"0x{byte:02X}" for byte in sent) + "\n" for sent in TRANSFERS),
    "results": "".join("I2C,Setup Write to [0x78] + ACK\n" + each("I2C,0x{:02X} + ACK", sent)
                       for sent in TRANSFERS),
    "terminal": "".join("write to 0x3C ack data: " + " ".join(f"0x{byte:02X}" for byte in sent) + "\n" for sent in TRANSFERS),
    "no times": "Packet ID,Address,Data,Read/Write,ACK/NAK\n" + "".join(
        f"{n},0x3C,0x{byte:02X},Write,ACK\n" for n, sent in enumerate(TRANSFERS) for byte in sent),
}
