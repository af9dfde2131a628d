sources = files(
  'convergence.c', 'ending.c', 'estimate.c', 'extent.c',
  'gains.c', 'noise.c', 'order_rules.c', 'sequence.c')
