oledsim_find_sources(sources)
add_library(oledsim_binding OBJECT ${sources})
oledsim_strict(oledsim_binding)
target_link_libraries(oledsim_binding PUBLIC oledsim_rtl)

oledsim_add_simulator_library(oledsim_python ${OLEDSIM_LATE_ASAN})
# An HDL instance's panel lives in its simulator's library, so Python has to ask it there.
foreach(library oledsim_python oledsim_dpi oledsim_vpi oledsim_vhdl)
  if(TARGET ${library})
    target_sources(${library} PRIVATE $<TARGET_OBJECTS:oledsim_binding>)
  endif()
endforeach()

file(GLOB package CONFIGURE_DEPENDS oledsim/*.py oledsim/py.typed)
oledsim_ship_data(python/oledsim ${package})

oledsim_add_python_tests(python)
