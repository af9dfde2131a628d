embed = find_program(meson.project_source_root() / 'scripts' / 'embed.sh')
embedded = []
foreach symbol, file : {'figure_style_script': 'style.gp', 'report_style_sheet': 'report.css'}
  embedded += custom_target(symbol, input: '..' / 'scripts' / file, output: symbol + '.c',
    command: [embed, symbol, '@INPUT@'], capture: true)
endforeach

# What the command, the experiment programs and the report have in common.
cli_support = declare_dependency(link_with: static_library('cli',
  embedded,
  files(
    'options.c',
    'progress.c',
    'selection.c',
    'source.c',
    'table.c',
    'verdicts.c',
    'report/claim_figure.c',
    'report/figure.c',
    'report/gnuplot.c',
    'report/html.c',
    'report/lessons.c',
    'report/markdown.c',
    'report/samples.c',
  ),
  c_args: strict, dependencies: core))

command_sources = files(
  'audit.c',
  'check.c',
  'directions.c',
  'generate.c',
  'inspect.c',
  'main.c',
  'merge.c',
  'observed.c',
  'run.c',
  'sweep.c',
  'sweep/grid.c',
  'sweep/shard.c',
  'sweep/tally.c',
  'sweep/workers.c',
)
report_sources = files('report/main.c')
