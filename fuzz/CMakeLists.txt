# With OLEDSIM_FUZZ these are libFuzzer programs; scripts/fuzz builds and runs them. In a build of
# the tests they are only compiled, so that the compiler and the linters see them.
oledsim_add_frontend(oledsim_fuzz_harness inputs.c play.c)
target_link_libraries(oledsim_fuzz_harness PUBLIC oledsim_playback oledsim_wording m)
add_custom_target(fuzzers)

function(oledsim_add_fuzzer name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  if(OLEDSIM_FUZZ)
    add_executable(fuzz_${name} fuzz_${name}.c ${ARG_SOURCES})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT fuzz_${name}.c)
  endif()
  oledsim_strict(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE oledsim_fuzz_harness ${ARG_LIBRARIES})
  add_dependencies(fuzzers fuzz_${name})
endfunction()

pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
find_package(ZLIB REQUIRED)

oledsim_add_fuzzer(archive LIBRARIES PkgConfig::LIBZIP)
oledsim_add_fuzzer(capture)
oledsim_add_fuzzer(paste)
oledsim_add_fuzzer(picture LIBRARIES oledsim_image ZLIB::ZLIB)
oledsim_add_fuzzer(script)
oledsim_add_fuzzer(settings LIBRARIES oledsim_cli)
oledsim_add_fuzzer(table)
oledsim_add_fuzzer(vcd)

if(TARGET oledsim_loader)
  set(hosts ${PROJECT_SOURCE_DIR}/frontends/hosts)
  oledsim_add_fuzzer(firmware LIBRARIES oledsim_loader
    SOURCES ${hosts}/avr/helper/firmware.c ${hosts}/arm/image.c ${hosts}/arm/uf2.c)
endif()
