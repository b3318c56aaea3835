oledsim_find_sources(sources)
oledsim_add_frontend(oledsim_config ${sources})
target_link_libraries(oledsim_config PUBLIC oledsim_base PRIVATE m)

file(GLOB module_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/modules/*.ini)
oledsim_ship_data(modules ${module_files})

file(GLOB board_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/boards/*.ini)
oledsim_ship_data(boards ${board_files})
