// The parameters of all five panel modules. Each has a plusarg that overrides it; see docs/rtl.md.

parameter `OLEDSIM_TEXT MODULE = "",   // an id from `oledsim modules`, or a module file
parameter int ADDRESS = 0,             // I2C: 'h3C or 'h3D; 0 for whichever is first used
parameter `OLEDSIM_TEXT LIMITS = "",   // whose AC table: "module" or "chip"
parameter `OLEDSIM_TEXT VCC = "",      // "pump" or "external"
parameter `OLEDSIM_TEXT FOSC = "",     // "min", "typ", "max" or a frequency
parameter int SEED = 0,                // of the power-on RAM
parameter bit ASSUME_INIT = 0,         // begin initialised, cleared and on
parameter `OLEDSIM_TEXT TICK = "",     // what one step of simulation time stands for, as "5ns"

parameter `OLEDSIM_TEXT WAIVE = "",    // rules or globs, separated by commas
parameter `OLEDSIM_TEXT FAIL_ON = "",  // "error", "warning" or "never"
parameter `OLEDSIM_TEXT EXPECT = "",   // the .pbm or .png that the last picture must equal

// Files to write. In each name, %m stands for the instance path.
parameter `OLEDSIM_TEXT JSON = "",
parameter `OLEDSIM_TEXT JUNIT = "",
parameter `OLEDSIM_TEXT HTML = "",
parameter `OLEDSIM_TEXT PICTURE = "",  // .pbm or .png; with none it is drawn in the terminal
parameter int SCALE = 0,               // pixels to a dot in a .png
parameter bit QUIET = 0,               // print the last report only for a fail, or unjudged timing
parameter bit VIEW = 0,                // open the live window

// FR keeps events pending for ever, so it is driven only on request. This one has no plusarg.
parameter bit DRIVE_FR = 0
