sources = files(
  'decimal.c', 'formula.c', 'random.c', 'root.c', 'status.c', 'suggest.c', 'vector.c')
