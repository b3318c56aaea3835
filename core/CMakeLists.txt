oledsim_find_sources(sources)
add_library(oledsim_core OBJECT ${sources})
oledsim_strict(oledsim_core)
target_include_directories(oledsim_core PUBLIC ${PROJECT_SOURCE_DIR})

foreach(topic opcodes ram motion scan reference_scan
        family_opcodes family_ram family_drawing family_scan family_reference_scan)
  oledsim_add_test(core_${topic} SOURCES tests/test_${topic}.c tests/bench.c LIBRARIES oledsim_core)
endforeach()

# A descriptor's AC symbols are checked against those that the buses know.
oledsim_add_test(core_descriptors SOURCES tests/test_descriptors.c
  LIBRARIES oledsim_core oledsim_buses m)
