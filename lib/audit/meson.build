sources = files(
  'audit.c', 'duals.c', 'series.c')
