/* Keeps the edges around each finding, in bounded memory, for the HTML report. */
#ifndef OLEDSIM_REPORT_WAVEFORM_LOG_H
#define OLEDSIM_REPORT_WAVEFORM_LOG_H

#include "base/source.h"
#include "report/waveform_clip.h"

typedef struct waveform_log waveform_log;

/* The log only reads the panel's findings. NULL if memory is short. */
waveform_log *waveform_log_create(const oledsim *sim);
void waveform_log_destroy(waveform_log *log);

/* Call this with everything that the panel is fed, just before it is. */
void waveform_log_event(waveform_log *log, const source_event *event);

/* Once the input has ended. NULL if the place is not about edges, or none were seen. */
const waveform_clip *waveform_log_clip(waveform_log *log, const oledsim_occurrence *place);

#endif
