oledsim_add_python_test(traces tests/test_traces.py)
oledsim_add_python_test(symptoms tests/test_symptoms.py)
oledsim_add_python_test(traces_family tests/test_family.py)
