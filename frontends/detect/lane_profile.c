#include "detect/lane_profile.h"

enum { LONGEST_WORD = 9 };

size_t latches_per_word(oledsim_bus bus)
{
    if (BUS_BIT(bus) & BUSES_PARALLEL) {
        return 1;
    }
    return bus == OLEDSIM_BUS_SPI4 ? 8 : LONGEST_WORD;
}

static void end_stretch(lane_profile *profile, bool level, size_t latches)
{
    if (profile->stretches[0] + profile->stretches[1] == 0) {
        profile->first_stretch = latches;
    }
    profile->stretches[level]++;
    profile->busy_stretches[level] += latches > 0;
    if (latches > profile->longest_stretch[level]) {
        profile->longest_stretch[level] = latches;
    }
}

/* A capture may begin inside a word, so the place in the word that most edges share counts as its
 * boundary. One or two edges would prove nothing that way, and must come at a multiple of words. */
static size_t count_between_words(const size_t edges_at[LONGEST_WORD])
{
    size_t most = 0;
    for (size_t place = 0; place < LONGEST_WORD; place++) {
        most = edges_at[place] > most ? edges_at[place] : most;
    }
    return most > 2 ? most : edges_at[0];
}

lane_profile lane_profile_of(const preview *view, const fit *bus, int lane, int select)
{
    lane_profile profile = {0};
    if (view->length == 0) {
        return profile;
    }
    uint32_t strobe = LANE_BIT(fit_strobe(bus));
    bool is_strobed_by_e = bus->bus == OLEDSIM_BUS_6800 && fit_strobe(bus) == bus->lane[SLOT_RD];
    uint32_t after_latch = is_strobed_by_e ? 0 : strobe;
    size_t edges_at[2][LONGEST_WORD] = {{0}}, total = 0, in_stretch = 0;
    bool level = profile.starts_high = view->levels[0] & LANE_BIT(lane);
    for (size_t i = 1; i < view->length; i++) {
        uint32_t before = view->levels[i - 1], after = view->levels[i], moved = before ^ after;
        bool is_selected = !(before & LANE_BIT(select));
        if ((moved & strobe) && (after & strobe) == after_latch && is_selected) {
            profile.is_high_at_first_latch |= total == 0 && level;
            profile.latches[level]++;
            in_stretch++;
            total++;
        }
        if (moved & LANE_BIT(lane)) {
            end_stretch(&profile, level, in_stretch);
            in_stretch = 0;
            level = !level;
            profile.edges_to[level]++;
            edges_at[level][total % latches_per_word(bus->bus)]++;
        }
    }
    end_stretch(&profile, level, in_stretch);
    profile.ends_high = level;
    profile.edges_between_words[0] = count_between_words(edges_at[0]);
    profile.edges_between_words[1] = count_between_words(edges_at[1]);
    return profile;
}
