unit_tests += {
  'audit': files('test_audit.c'), 'causes': files('test_causes.c'),
  'endings': files('test_endings.c'), 'logs': files('test_logs.c'),
}
