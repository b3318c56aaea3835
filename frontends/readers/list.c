/* Every format that oledsim reads. A new one is one line here. */
#include "readers/choose.h"

#define EACH_READER(DO)                                                                            \
    DO(fst_reader)                                                                                 \
    DO(saleae_export_reader)                                                                       \
    DO(saleae_folder_reader)                                                                       \
    DO(sigrok_session_reader)                                                                      \
    DO(dsview_reader)                                                                              \
    DO(saleae_sal_reader)                                                                          \
    DO(vcd_reader)                                                                                 \
    DO(script_reader)                                                                              \
    DO(tektronix_reader)                                                                           \
    DO(tektronix_folder_reader)                                                                    \
    DO(analyser_table_reader)                                                                      \
    DO(sample_table_reader)                                                                        \
    DO(shell_reader)                                                                               \
    DO(annotations_reader)                                                                         \
    DO(hex_log_reader)                                                                             \
    DO(code_reader)

#define DECLARE(reader) extern const format_reader reader;
#define ADDRESS(reader) &(reader),

EACH_READER(DECLARE)

const format_reader *const format_readers[] = {EACH_READER(ADDRESS) NULL};
