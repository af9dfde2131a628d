command_sources += files('command.c', 'log.c', 'series.c', 'show.c', 'trace.c')
