unit_tests += {'compare': files('test_compare.c'), 'path': files('test_path.c')}
