sources = files(
  'instance.c', 'trace.c')
