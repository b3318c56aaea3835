oledsim_add_frontend(oledsim_hosts host_list.c open_host.c)
target_link_libraries(oledsim_hosts PUBLIC oledsim_launch)

# oledsim_add_host(NAME SOURCE...): the helper lib/oledsim/oledsim-NAME, on the board library.
function(oledsim_add_host name)
  add_executable(oledsim-${name} ${ARGN})
  oledsim_strict(oledsim-${name})
  target_link_libraries(oledsim-${name} PRIVATE oledsim_board)
  oledsim_ship_helper(oledsim-${name})
  add_dependencies(oledsim_hosts oledsim-${name})
endfunction()

# Each folder here is a host.
file(GLOB hosts CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(host ${hosts})
  get_filename_component(folder ${host} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
