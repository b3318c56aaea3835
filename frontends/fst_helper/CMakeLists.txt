# GTKWave's FST library (MIT) is compiled from the copy that Verilator installs. Without it, FST is
# read through fst2vcd.
find_path(OLEDSIM_FST_SOURCES fstapi.c
  PATHS $ENV{VERILATOR_ROOT} /usr/local/share/verilator /usr/share/verilator
  PATH_SUFFIXES include/gtkwave DOC "The folder of fstapi.c, fastlz.c and lz4.c")
if(NOT OLEDSIM_FST_SOURCES)
  return()
endif()
find_package(ZLIB REQUIRED)

set(library fstapi.c fastlz.c lz4.c)
list(TRANSFORM library PREPEND ${OLEDSIM_FST_SOURCES}/)
add_library(oledsim_fstapi STATIC ${library})
# It is another project's code, so it gets neither our warnings nor our linter.
set_target_properties(oledsim_fstapi PROPERTIES EXPORT_COMPILE_COMMANDS OFF
  POSITION_INDEPENDENT_CODE ON)
target_compile_options(oledsim_fstapi PRIVATE -w)
target_compile_definitions(oledsim_fstapi PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
target_include_directories(oledsim_fstapi SYSTEM PUBLIC ${OLEDSIM_FST_SOURCES})
target_link_libraries(oledsim_fstapi PUBLIC ZLIB::ZLIB)

add_executable(oledsim-fst main.c)
oledsim_strict(oledsim-fst)
target_compile_definitions(oledsim-fst PRIVATE _GNU_SOURCE)
target_link_libraries(oledsim-fst PRIVATE oledsim_fstapi)
oledsim_ship_helper(oledsim-fst)
add_dependencies(oledsim_readers oledsim-fst)
