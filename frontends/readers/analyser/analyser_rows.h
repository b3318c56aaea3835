/* The rows of Saleae's three kinds of analyser table, in one form. */
#ifndef OLEDSIM_READERS_ANALYSER_ANALYSER_ROWS_H
#define OLEDSIM_READERS_ANALYSER_ANALYSER_ROWS_H

#include "readers/csv/cells.h"

typedef enum {
    TABLE_EXPORT,  /* one analyser's export: Time [s],Packet ID,Address,Data,... */
    TABLE_RESULTS, /* Logic 1.x, all analysers: Time [s], Analyzer Name, Decoded Protocol Result */
    TABLE_DATA     /* Logic 2's data table: name,type,start_time,... */
} table_kind;

typedef enum {
    FIELD_TIME,
    FIELD_ANALYSER,
    FIELD_TYPE,
    FIELD_PACKET,
    FIELD_ADDRESS,
    FIELD_DATA,
    FIELD_DIRECTION,
    FIELD_ACK,
    FIELD_RESULT,
    FIELD_SPI,
    FIELD_COUNT
} table_field;

typedef struct {
    table_kind kind;
    size_t columns[FIELD_COUNT]; /* NO_COLUMN for what the table lacks */
    size_t width;
    char separator;
} analyser_header;

/* Whether the line is the row of labels of such a table. `scratch` is overwritten. */
bool analyser_header_parse(analyser_header *header, const char *line, kept_row *scratch);

/* Its texts hold until the next row is read. */
typedef struct {
    const char *analyser, *packet;
    const char *address, *data; /* NULL if the row has none */
    bool is_read, is_nak, is_stop, is_spi;
    bool is_garbled; /* if its analyser is an I2C one, the row makes no sense */
    char value[128];
} analyser_frame;

typedef struct {
    csv_reader in;
    analyser_header header;
    time_format times;
    bool has_hex_data; /* some byte so far was written as 0xNN */
} frame_reader;

source_status frames_next(frame_reader *self, analyser_frame *frame, failure *error);
/* Of the row just read; 0 in a table without times. */
bool frames_time(frame_reader *self, oledsim_time *time, failure *error);

#endif
