sources = files(
  'ball.c', 'point.c', 'rows.c', 'solver.c', 'weighted.c', 'dense/cholesky.c', 'dense/digits.c',
  'dense/double.c', 'dense/gram.c', 'dense/spectral.c', 'sparse/implicit.c',
  'sparse/inverse_bounds.c', 'sparse/ldl.c', 'sparse/saddle.c')
