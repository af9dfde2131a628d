sources = files(
  'ball.c', 'norms.c', 'point.c', 'rows.c', 'solver.c', 'weighted.c',
  'dense/cholesky.c', 'dense/digits.c', 'dense/double.c', 'dense/gram.c', 'dense/spectral.c',
  'sparse/fixed.c', 'sparse/implicit.c',
  'sparse/inverse_bounds.c', 'sparse/ldl.c', 'sparse/saddle.c', 'sparse/saddle_shape.c',
  'sparse/supernodes.c')
