/* Tries ways to put a preview's lanes on a bus, and scores each by the traffic that it decodes.
 * These decoders are rough and quick: they judge a map, and the panel's own judge the input. */
#ifndef OLEDSIM_DETECT_FIT_H
#define OLEDSIM_DETECT_FIT_H

#include "detect/evidence.h"
#include "detect/pin_map.h"
#include "detect/preview.h"

#define MAX_FITS 24

/* The first lane of a set from this one up, or LANE_COUNT. */
static inline int lane_from(uint32_t set, int lane)
{
    return __builtin_ctz((set | LANE_BIT(LANE_COUNT)) >> lane) + lane;
}

/* As in `for (EACH_LANE(lane, set))`. */
#define EACH_LANE(lane, set)                                                                       \
    int lane = lane_from(set, 0);                                                                  \
    (lane) < LANE_COUNT;                                                                           \
    (lane) = lane_from(set, (lane) + 1)

typedef struct {
    oledsim_bus bus;
    int lane[SLOT_RAILS]; /* of each slot on the bus, but RES# */
    evidence seen;
    uint32_t whole, broken;   /* transfers that held whole words, and those that did not */
    bool has_many_busy_lanes; /* so many lanes are busy that they may be a parallel bus */
    bool is_named;            /* firm names or --pin gave its strobe and its data */
    bool has_idle_strobe;     /* it rests active or leaves the work to CS#, as a data line would */
    float traffic_score;      /* from the traffic alone */
    float score;              /* with the bonuses for names and for usual wiring */
} fit;

typedef struct {
    const uint32_t *levels;
    size_t length;
    const uint64_t *edges;
    uint32_t resting_levels;
    bool is_exact; /* so a latch takes the level from before its edge */
    const opcode_table *opcodes;
    /* The lanes that each slot may take: none for a bus that is not to be tried. */
    uint32_t allowed[OLEDSIM_BUS_COUNT][SLOT_RAILS];
    uint32_t named[OLEDSIM_BUS_COUNT][SLOT_RAILS]; /* of them, those with a firm name or a --pin */
    float name_bonus[OLEDSIM_BUS_COUNT][SLOT_RAILS][LANE_COUNT];

    fit best[MAX_FITS]; /* by falling score, and no two with the same bytes */
    int count;
} fit_search;

/* An empty search of a preview, in which no pin may take any lane yet. */
void fit_search_init(fit_search *search, const preview *view, const opcode_table *opcodes,
                     bool is_exact);
/* Fills search->best. False if memory is short. */
bool fit_run(fit_search *search, failure *error);

/* The lanes of a map's bus, whose wires are added to the set. It has no evidence. */
fit fit_of_map(const wave *file, const pin_map *map, wire_set *lanes);
/* The lane whose edges latch the data: CS# where a 6800 host ties E high. */
int fit_strobe(const fit *map);

/* Whether the traffic is a driver's beyond doubt, and not an SD card's or a sensor's. */
bool fit_is_a_display(const fit *candidate);
/* Whether the traffic alone shows the map to be right. */
bool fit_is_convincing(const fit *candidate);
/* Whether the two lanes carry I2C transfers, to any device. */
bool fit_is_i2c(const fit *candidate);
/* Whether a wire has one role in the first map and another in the second. If `only` is given, just
 * the first map's slots that are wired there count. */
bool fit_swaps_roles(const fit *first, const fit *second, const pin_map *only);
/* Whether another of the search's fits could as well be the right one as its best. */
bool fit_rivals_best(const fit_search *search, const fit *other);

/* For the searches of each bus. */
fit fit_blank(oledsim_bus bus);
void fit_offer(fit_search *search, fit candidate, float bonus);
fit fit_decode_i2c(const fit_search *search, int scl, int sda);
void fit_search_i2c(fit_search *search);
bool fit_search_spi(fit_search *search, oledsim_bus bus);
bool fit_search_parallel(fit_search *search, oledsim_bus bus);

/* A tied lane can serve any number of pins, and a wire only one. */
static inline uint32_t lanes_without(uint32_t set, int lane)
{
    return lane < WAVE_LANES ? set & ~LANE_BIT(lane) : set;
}

static inline bool has_one_lane(uint32_t set)
{
    return (set & (set - 1)) == 0;
}

#endif
