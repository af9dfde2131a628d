command_sources = files(
  'algebra.c', 'certify.c', 'check.c', 'choice.c', 'compare.c', 'directions.c', 'generate.c',
  'inspect.c', 'last_turn.c', 'main.c', 'merge.c', 'observed.c', 'path.c', 'path_figure.c',
  'polytope/flat.c', 'polytope/picture.c', 'polytope/solid.c', 'polytope/view.c', 'proved.c',
  'run.c', 'run_table.c', 'sweep.c')
subdir('audit')
report_sources = files('closing.c', 'report.c')
atlas_sources = files('atlas.c')
