oledsim_add_frontend(oledsim_view view.c)
target_link_libraries(oledsim_view PUBLIC oledsim_base)

pkg_check_modules(WINDOW IMPORTED_TARGET sdl2>=2.0.20 SDL2_ttf>=2.0.18 fontconfig)
if(WINDOW_FOUND)
  set(window_found ON)
else()
  set(window_found OFF)
endif()
option(OLEDSIM_WITH_SDL "Build the window (SDL2, SDL2_ttf and fontconfig)" ${window_found})
if(NOT OLEDSIM_WITH_SDL)
  return()
elseif(NOT WINDOW_FOUND)
  message(FATAL_ERROR "OLEDSIM_WITH_SDL needs libsdl2-dev, libsdl2-ttf-dev and libfontconfig-dev")
endif()

oledsim_add_frontend(oledsim_replay
  replay/history.c replay/journal.c replay/panel_set.c replay/transport.c replay/scene.c replay/spool.c)
target_link_libraries(oledsim_replay PUBLIC oledsim_playback)

oledsim_add_frontend(oledsim_window_ui
  ui/areas.c ui/canvas.c ui/chrome.c ui/drawing.c ui/findings_pane.c ui/fonts.c ui/glass_pane.c ui/log_pane.c ui/pointing.c ui/scan_light.c
  ui/input.c ui/layout.c ui/ram_pane.c ui/register_pane.c ui/screenshot.c ui/window.c
  ui/board_input.c ui/buttons_pane.c ui/serial_pane.c)
target_link_libraries(oledsim_window_ui
  PUBLIC oledsim_replay oledsim_image oledsim_wording oledsim_launch PkgConfig::WINDOW)

add_library(oledsim_window MODULE live.c module.c play.c)
oledsim_strict(oledsim_window)
target_link_libraries(oledsim_window PRIVATE oledsim_window_ui)
# Its copy of liboledsim stays its own.
target_link_options(oledsim_window PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(oledsim_window PROPERTIES PREFIX "" OUTPUT_NAME oledsim-window)
oledsim_ship_helper(oledsim_window)
add_dependencies(oledsim_view oledsim_window)

oledsim_add_test(replay SOURCES tests/test_transport.c tests/test_replay.c
  LIBRARIES oledsim_replay oledsim_listed_source)
oledsim_add_test(panes SOURCES tests/test_panes.c LIBRARIES oledsim_window_ui)
if(OLEDSIM_BUILD_TESTS)
  add_executable(fed_panel tests/fed_panel.c)
  oledsim_strict(fed_panel)
  target_link_libraries(fed_panel PRIVATE oledsim_view)
  # Two folders down, it finds lib/oledsim as a helper does.
  oledsim_add_python_test(window tests/test_window.py FED_PANEL=$<TARGET_FILE:fed_panel>)
  oledsim_add_python_test(window_board tests/test_board.py
    PYTHONPATH=${PROJECT_SOURCE_DIR}/test-support:${PROJECT_SOURCE_DIR}/frontends/hosts/avr/tests)
endif()
