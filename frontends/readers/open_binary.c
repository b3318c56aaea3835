/* Chooses the reader for a binary file, or says why there is none. */
#include "readers/binary/readers.h"
#include "readers/formats.h"
#include "readers/shared/replay_wave.h"

#define HOW_TO_EXPORT_FROM_LOGIC1                                                                  \
    "in Logic 1.x, choose Options > Export data, with the format CSV or VCD, and check what that " \
    "writes"

static bool begins(stream_window head, const char *magic)
{
    return head.size >= strlen(magic) && memcmp(head.bytes, magic, strlen(magic)) == 0;
}

static bool is_zip(stream_window head)
{
    return begins(head, "PK\x03\x04") || begins(head, "PK\x05\x06");
}

static bool is_logicdata(stream_window head)
{
    return begins(head, "\x7F\x01\n\x01\nData save");
}

/* The program that unpacks the file, or NULL. */
static const char *foreign_packer(stream_window head)
{
    static const char *const packers[][2] = {{"\xFD"
                                              "7zXZ",
                                              "xz"},
                                             {"\x28\xB5\x2F\xFD", "zstd"},
                                             {"BZh91AY&SY", "bzip2"},
                                             {"\x04\x22\x4D\x18", "lz4"}};
    for (size_t i = 0; i < sizeof packers / sizeof packers[0]; i++) {
        if (begins(head, packers[i][0])) {
            return packers[i][1];
        }
    }
    return NULL;
}

bool formats_sniff_binary(stream_window head)
{
    return is_zip(head) || begins(head, SALEAE_MAGIC) || is_logicdata(head) ||
           foreign_packer(head) != NULL;
}

static wave *open_archive(archive *zip, failure *error)
{
    if (archive_has(zip, "metadata")) {
        return sigrok_session_open(zip, error);
    }
    if (archive_has(zip, "header")) {
        return dsview_open(zip, error);
    }
    if (archive_has(zip, "meta.json")) {
        return saleae_sal_open(zip, error);
    }
    fail(error, "%s: this ZIP archive is not a sigrok .sr, a DSView .dsl or a Saleae .sal",
         archive_file(zip));
    fail_hint(error, archive_has(zip, "[Content_Types].xml") || archive_has(zip, "content.xml")
                         ? "it looks like a spreadsheet: save it as CSV"
                         : "if there is a capture in it, unpack it first");
    archive_close(zip);
    return NULL;
}

static wave *open_stream(stream *in, const char *path, failure *error)
{
    const char *name = stream_name(in);
    stream_window head;
    if (!stream_peek(in, 16, &head, error)) {
        return NULL;
    }
    if (is_logicdata(head)) {
        fail(error,
             "%s: this is a Logic 1.x session (.logicdata), whose layout Saleae has not "
             "published",
             name);
        fail_hint(error, HOW_TO_EXPORT_FROM_LOGIC1);
        return NULL;
    }
    const char *packer = foreign_packer(head);
    if (packer != NULL) {
        fail(error, "%s: packed with %s; only gzip is unpacked on the way in", name, packer);
        fail_hint(error, "%s -dc FILE | oledsim check -", packer);
        return NULL;
    }
    bool zipped = is_zip(head);
    bool has_siblings = !stream_is_pipe(in);
    int descriptor = stream_descriptor(in, error);
    if (descriptor < 0) {
        return NULL;
    }
    if (!zipped) {
        return saleae_export_open(descriptor, name, has_siblings ? path : NULL, error);
    }
    archive *zip = archive_open(descriptor, name, error);
    return zip != NULL ? replay_wave_open(open_archive(zip, error), error) : NULL;
}

wave *formats_open_binary(stream *in, const char *path, failure *error)
{
    wave *opened = open_stream(in, path, error);
    stream_close(in);
    return opened;
}

wave *formats_open_folder(const char *path, failure *error)
{
    return saleae_export_open_folder(path, error);
}

bool formats_refuse_binary(const char *name, failure *error)
{
    fail(error, "%s: binary data in no format that can be read", name);
    return fail_hint(error,
                     "captures can be VCD, FST, CSV, sigrok .sr, DSView .dsl, Saleae .sal or Logic "
                     "2's binary export\n"
                     "a Logic 1.x binary export records neither its word size nor its "
                     "rate: " HOW_TO_EXPORT_FROM_LOGIC1 "\n"
                     "for raw samples: sigrok-cli -I binary:numchannels=8:samplerate=RATE -i FILE "
                     "-o capture.sr");
}
