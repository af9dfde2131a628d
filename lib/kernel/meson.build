sources = files(
  'ball.c', 'cholesky.c', 'digits.c', 'double.c', 'gram.c', 'implicit.c', 'ldl.c', 'point.c',
  'reach.c', 'rows.c', 'saddle.c', 'solver.c', 'spectral.c', 'weighted.c')
