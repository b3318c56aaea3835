/* The three parts of a finding in words. */
#ifndef OLEDSIM_REPORT_TEXT_PARTS_H
#define OLEDSIM_REPORT_TEXT_PARTS_H

typedef struct {
    char message[320]; /* what happened */
    char hint[640];    /* the likely cause and its cure */
    char during[160];  /* "command 81 7F (contrast 127)", "data for page 0, column 5", or "" */
} finding_text;

#endif
