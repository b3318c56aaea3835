oledsim_add_frontend(oledsim_rtl_config rtl_config.c vhdl_location.c)
target_link_libraries(oledsim_rtl_config PUBLIC oledsim_base)

# A program that links a sanitized library must load the sanitizers' runtimes first.
if(OLEDSIM_SANITIZE)
  set(bench_link_flag -fsanitize=address,undefined)
  target_compile_definitions(oledsim_rtl_config PRIVATE BENCH_LINK_FLAG="${bench_link_flag}")
endif()

oledsim_add_frontend(oledsim_rtl
  chip_drive.c cocotb_results.c final_report.c model.c panel.c plusargs.c questions.c settings.c
  simulation.c stop.c)
target_link_libraries(oledsim_rtl
  PUBLIC oledsim_session oledsim_view PRIVATE Threads::Threads)

function(oledsim_add_simulator_library target)
  add_library(${target} SHARED ${ARGN})
  oledsim_strict(${target})
  target_link_libraries(${target} PRIVATE oledsim_rtl)
  # Its own copy of liboledsim stays private, and its exit handler outlives a dlclose.
  target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL LINKER:-z,nodelete)
  oledsim_ship_helper(${target})
endfunction()

oledsim_add_simulator_library(oledsim_dpi dpi.c)

set(OLEDSIM_LATE_ASAN ${CMAKE_CURRENT_SOURCE_DIR}/late_asan.c CACHE INTERNAL "")
oledsim_add_simulator_library(oledsim_vhdl vhdl.c ${OLEDSIM_LATE_ASAN})
add_subdirectory(vhdl)

find_path(IVERILOG_INCLUDE_DIR ivl_target.h PATH_SUFFIXES iverilog)
if(IVERILOG_INCLUDE_DIR)
  set(iverilog_found ON)
endif()
option(OLEDSIM_WITH_IVERILOG "Build the VPI module for Icarus Verilog" ${iverilog_found})
if(OLEDSIM_WITH_IVERILOG)
  oledsim_add_simulator_library(oledsim_vpi vpi.c ${OLEDSIM_LATE_ASAN})
  target_include_directories(oledsim_vpi SYSTEM PRIVATE ${IVERILOG_INCLUDE_DIR})
  set_target_properties(oledsim_vpi PROPERTIES PREFIX "" OUTPUT_NAME oledsim SUFFIX .vpi)
  add_subdirectory(icarus)
endif()

file(GLOB modules CONFIGURE_DEPENDS sv/*)
oledsim_ship_data(rtl ${modules})
oledsim_ship_data(cmake ${PROJECT_SOURCE_DIR}/cmake/OledsimRtl.cmake)
include(${PROJECT_BINARY_DIR}/${OLEDSIM_DATA_DIR}/cmake/OledsimRtl.cmake)
