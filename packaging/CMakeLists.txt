# The library's installation, and the Debian package. Each front end installs its own files.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/oledsim)
install(TARGETS oledsim_static oledsim_shared EXPORT oledsim)
install(FILES ${PROJECT_SOURCE_DIR}/sim/include/oledsim.h TYPE INCLUDE)
install(EXPORT oledsim NAMESPACE oledsim:: FILE oledsimTargets.cmake DESTINATION ${package_dir})

configure_package_config_file(oledsimConfig.cmake.in oledsimConfig.cmake
  INSTALL_DESTINATION ${package_dir} PATH_VARS OLEDSIM_DATA_DIR)
write_basic_package_version_file(oledsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  ${CMAKE_CURRENT_BINARY_DIR}/oledsimConfig.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/oledsimConfigVersion.cmake
  DESTINATION ${package_dir})

# Relative to the file itself, so that the tree can be installed under any prefix, or moved.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(oledsim.pc.in oledsim.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/oledsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

file(READ ${PROJECT_SOURCE_DIR}/LICENSE licence)
# Other projects' code that is compiled in. Each file opens with the notice that must go with it.
foreach(file ${JSMN_INCLUDE_DIR}/jsmn.h
    ${OLEDSIM_FST_SOURCES}/fstapi.c ${OLEDSIM_FST_SOURCES}/fastlz.c ${OLEDSIM_FST_SOURCES}/lz4.c)
  if(EXISTS ${file})
    file(READ ${file} opening LIMIT 4096)
    string(FIND "${opening}" "*/" end)
    string(SUBSTRING "${opening}" 0 ${end} notice)
    get_filename_component(name ${file} NAME)
    string(APPEND notices "\nThe programs include ${name}, which has this notice:\n\n${notice}*/\n")
  endif()
endforeach()
configure_file(copyright.in copyright @ONLY)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md
  ${PROJECT_SOURCE_DIR}/LICENSE ${CMAKE_CURRENT_BINARY_DIR}/copyright TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/traces
  ${PROJECT_SOURCE_DIR}/examples TYPE DOC
  REGEX "/(docs|traces|examples)/(tests|CMakeLists\\.txt)$" EXCLUDE PATTERN __pycache__ EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The oledsim authors")
set(CPACK_PACKAGE_DESCRIPTION
  "Shows what an OLED module would display, and checks its bus against the
datasheet. It emulates the SSD1305, SSD1306, SSD1309, SSD1315, SH1106 and
SH1107, the grey SSD1322, SSD1325 and SSD1327, and the colour SSD1331 and
SSD1351.

Its input is a logic analyser's capture, a Verilog or VHDL simulation, or
running code: Arduino sketches, MicroPython, AVR, RP2040 and STM32 firmware,
and Linux programs. A C library and a Python package are included.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(OLEDSIM_WITH_SDL)
  # dpkg-shlibdeps cannot see that the window needs a font.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core)
endif()
# Sketches are compiled by g++.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, python3 (>= 3.9)")
# GTKWave's fst2vcd reads FST where the helper was not built. MicroPython is a package of npm.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "verilator (>= 5), iverilog, ghdl, gtkwave, npm, python3-pytest, python3-pil")
include(CPack)

oledsim_add_python_test(action tests/test_action.py)
oledsim_add_python_test(mingw tests/test_mingw.py)
oledsim_add_python_test(package tests/test_package.py)
if(OLEDSIM_BUILD_TESTS)
  # Only so that the linters see it.
  add_library(oledsim_consumer OBJECT tests/consumer/main.c)
  oledsim_strict(oledsim_consumer)
  target_link_libraries(oledsim_consumer PRIVATE oledsim_static)
  # It builds the project again, so it starts first.
  set_tests_properties(package PROPERTIES COST 1000)
endif()
