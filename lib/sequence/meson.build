sources = files(
  'convergence.c', 'ending.c', 'extent.c', 'gains.c', 'noise.c', 'sequence.c')
