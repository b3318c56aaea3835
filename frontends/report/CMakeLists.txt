add_subdirectory(wording)

# The style sheet becomes an array of C strings, so it must hold no " or \.
file(READ report.css style_lines)
string(STRIP "${style_lines}" style_lines)
string(REPLACE "\n" "\",\n\"" style_lines "${style_lines}")
configure_file(html_style.h.in generated/html_style.h @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report.css)

file(GLOB sources CONFIGURE_DEPENDS *.c)
oledsim_add_frontend(oledsim_report ${sources})
target_include_directories(oledsim_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(oledsim_report
  PUBLIC oledsim_config oledsim_wording oledsim_image
  PRIVATE m)
