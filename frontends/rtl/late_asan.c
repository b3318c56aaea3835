/* vvp, GHDL and Python are not built with ASan, which would refuse to be loaded into them so late.
 */
#include "oledsim.h"

#ifdef __SANITIZE_ADDRESS__
OLEDSIM_API const char *__asan_default_options(void);
const char *__asan_default_options(void)
{
    return "verify_asan_link_order=0:detect_leaks=0";
}
#endif
