# VHDL has no include, so the five entities are made from one template. `pins` is the word of
# oledsim.h as an expression, and `output` the port on which the chip answers, if it has one.
function(oledsim_add_entity bus ports pins output level_function)
  if(output)
    set(answer "${output} <= transport ${level_function}(call.answer);")
    set(later_answer
      "${output} <= transport ${level_function}(call.later_answer) after call.duration;")
  else()
    set(answer "-- The chip does not answer on this bus.")
    set(later_answer "null;")
  endif()
  configure_file(oledsim_panel.vhd.in oledsim_${bus}.vhd @ONLY)
  oledsim_ship_data(vhdl ${CMAKE_CURRENT_BINARY_DIR}/oledsim_${bus}.vhd)
endfunction()

set(data_port "d : inout std_logic_vector(7 downto 0) := (others => 'Z');\n       ")
oledsim_add_entity(spi4 "sclk, sdin, cs_n, dc : in std_logic;"
  [["11" & res_n & dc & cs_n & "000000" & sdin & sclk]] "" "")
oledsim_add_entity(spi3 "sclk, sdin, cs_n : in std_logic;"
  [["11" & res_n & '0' & cs_n & "000000" & sdin & sclk]] "" "")
oledsim_add_entity(i2c "scl : in std_logic;\n        sda : inout std_logic := 'H';"
  [["11" & res_n & "00000000" & sda & scl]] sda sda_level)
oledsim_add_entity(6800 "${data_port} e, rw, cs_n, dc : in std_logic;"
  "e & rw & res_n & dc & cs_n & std_ulogic_vector(d)" d data_level)
oledsim_add_entity(8080 "${data_port} wr_n, rd_n, cs_n, dc : in std_logic;"
  "rd_n & wr_n & res_n & dc & cs_n & std_ulogic_vector(d)" d data_level)

oledsim_ship_data(vhdl ${CMAKE_CURRENT_SOURCE_DIR}/oledsim_location.vhd.in
  ${CMAKE_CURRENT_SOURCE_DIR}/oledsim_link.vhd ${CMAKE_CURRENT_SOURCE_DIR}/oledsim.vhd)
