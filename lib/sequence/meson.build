sources = files(
  'convergence.c', 'gains.c', 'noise.c', 'sequence.c')
