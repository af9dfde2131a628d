unit_tests += {'audit': files('test_audit.c'), 'logs': files('test_logs.c')}
