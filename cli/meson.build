command_sources = files(
  'audit.c', 'audit_series.c', 'audit_show.c', 'audit_trace.c', 'certify.c', 'check.c',
  'choice.c', 'compare.c', 'directions.c', 'generate.c', 'inspect.c', 'main.c', 'merge.c',
  'observed.c', 'polytope.c', 'proved.c', 'run.c', 'run_table.c', 'sweep.c')
report_sources = files('closing.c', 'report.c')
atlas_sources = files('atlas.c')
