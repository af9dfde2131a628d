command_sources = files(
  'certify.c', 'check.c', 'choice.c', 'compare.c', 'directions.c', 'generate.c', 'inspect.c',
  'main.c', 'merge.c', 'observed.c', 'polytope.c', 'proved.c', 'run.c', 'run_table.c', 'sweep.c')
subdir('audit')
report_sources = files('closing.c', 'report.c')
atlas_sources = files('atlas.c')
