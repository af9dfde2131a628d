# What the command and the experiment programs have in common.
cli_support = declare_dependency(link_with: static_library('cli',
  files(
    'options.c',
    'progress.c',
    'source.c',
    'table.c',
    'verdicts.c',
  ),
  c_args: strict, dependencies: core))

command_sources = files(
  'generate.c',
  'inspect.c',
  'main.c',
)
