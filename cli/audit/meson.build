command_sources += files('command.c', 'log.c', 'runs.c', 'series.c', 'show.c', 'trace.c')
