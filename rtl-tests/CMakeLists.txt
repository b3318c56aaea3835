foreach(name buses cases classic cocotb colour examples first_bench plain_verilog probes routes vhdl)
  oledsim_add_python_test(rtl_${name} test_${name}.py)
endforeach()
