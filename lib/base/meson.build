sources = files(
  'decimal.c', 'random.c', 'root.c', 'status.c', 'suggest.c', 'vector.c')
