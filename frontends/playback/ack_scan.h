/* Looks ahead in an I2C wave for proof that its wire shows the module's ACKs. With that proof, the
 * panel can refuse the transfers that come before the first ACK as well. */
#ifndef OLEDSIM_PLAYBACK_ACK_SCAN_H
#define OLEDSIM_PLAYBACK_ACK_SCAN_H

#include "base/wave.h"

/* The lower of the module's two addresses. */
#define ACK_SCAN_ADDRESS 0x3CU

/* How to read SCL and SDA, which are on the lanes of their pins. */
typedef struct {
    const wave_tap *taps;
    size_t tap_count;
    uint32_t fixed;
    uint32_t analog_lanes, inverted_lanes;
    double vdd;
} ack_scan_wiring;

/* Makes a pass of its own. Sets bit n of the result for proof about ACK_SCAN_ADDRESS + n. A file
 * that cannot be read gives 0, and the pass that plays it reports why. */
unsigned ack_scan(wave *file, const ack_scan_wiring *wiring);

/* Whether the finding says that the address or byte of the panel's next event is not obeyed. */
static inline bool is_refusal(const oledsim_occurrence *finding)
{
    return finding->cause == OLEDSIM_CAUSE_REFUSED && finding->detail[2] == 0;
}

#endif
