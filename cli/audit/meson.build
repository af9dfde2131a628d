command_sources += files('command.c', 'series.c', 'show.c', 'trace.c')
