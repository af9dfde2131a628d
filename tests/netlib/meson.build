unit_tests += {'netlib': files('test_netlib.c')}
