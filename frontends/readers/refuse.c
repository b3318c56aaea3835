#include "readers/refuse.h"

#define HOW_TO_EXPORT_FROM_LOGIC1                                                                  \
    "in Logic 1.x, choose Options > Export data, with the format CSV or VCD, and check what that " \
    "writes"

enum { QUOTED_LENGTH = 40 };

bool refuse_if_foreign(const reader_input *input, failure *error)
{
    static const struct {
        const char *magic, *program;
    } packers[] = {{"\3757zXZ", "xz"},
                   {"\x28\xB5\x2F\xFD", "zstd"},
                   {"BZh91AY&SY", "bzip2"},
                   {"\x04\x22\x4D\x18", "lz4"}};
    for (size_t i = 0; i < sizeof packers / sizeof packers[0]; i++) {
        if (reader_head_begins(input, packers[i].magic)) {
            fail(error, "%s: packed with %s; only gzip is unpacked on the way in", input->name,
                 packers[i].program);
            fail_hint(error, "%s -dc FILE | oledsim check -", packers[i].program);
            return true;
        }
    }
    if (reader_head_begins(input, "GHDLwave\n")) {
        fail(error, "%s: this is GHDL's own wave format (.ghw), which oledsim does not read",
             input->name);
        fail_hint(error,
                  "run the bench again with --vcd=tb.vcd or --fst=tb.fst in place of --wave\n"
                  "or give it a live panel, from `oledsim config --ghdl`");
        return true;
    }
    if (reader_head_begins(input, "\x7F\x01\n\x01\nData save")) {
        fail(error,
             "%s: this is a Logic 1.x session (.logicdata), whose layout Saleae has not published",
             input->name);
        fail_hint(error, HOW_TO_EXPORT_FROM_LOGIC1);
        return true;
    }
    return false;
}

bool refuse_if_not_text(const reader_input *input, failure *error)
{
    size_t controls = 0;
    for (size_t i = 0; i < input->head.size; i++) {
        unsigned char byte = (unsigned char)input->head.bytes[i];
        controls += byte < '\t' || (byte > '\r' && byte < ' ');
    }
    if (controls * 20 <= input->head.size) {
        return false;
    }
    fail(error, "%s: binary data in no format that can be read", input->name);
    fail_hint(error, "captures can be VCD, FST, CSV, sigrok .sr, DSView .dsl, Saleae .sal or Logic "
                     "2's binary export\n"
                     "a Logic 1.x binary export records neither its word size nor its "
                     "rate: " HOW_TO_EXPORT_FROM_LOGIC1 "\n"
                     "for raw samples: sigrok-cli -I binary:numchannels=8:samplerate=RATE -i FILE "
                     "-o capture.sr");
    return true;
}

void refuse_archive(const archive *zip, failure *error)
{
    fail(error, "%s: this ZIP archive is not a sigrok .sr, a DSView .dsl or a Saleae .sal",
         archive_file(zip));
    fail_hint(error, archive_has(zip, "[Content_Types].xml") || archive_has(zip, "content.xml")
                         ? "it looks like a spreadsheet: save it as CSV"
                         : "if there is a capture in it, unpack it first");
}

void refuse_text(const reader_input *input, failure *error)
{
    const char *line = input->head.bytes + strspn(input->head.bytes, " \t\r\n");
    size_t length = strcspn(line, "\r\n");
    fail(error, "%s:1: this is no format that oledsim reads: it begins '%.*s'", input->name,
         (int)(length < QUOTED_LENGTH ? length : QUOTED_LENGTH), line);
    fail_hint(
        error,
        "a VCD or FST dump; a sigrok, DSView or Saleae capture; a CSV export with a header row;\n"
        "set-up code in C or Python, hex from a serial monitor, i2cset lines or a decoder's "
        "annotations;\n"
        "or write the bytes as a bus script, with lines like `cmd AE 8D 14 AF` and `data FF*128`");
}
