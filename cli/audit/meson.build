command_sources += files('command.c', 'duals.c', 'log.c', 'runs.c', 'series.c', 'show.c', 'trace.c')
