sources = files(
  'ball_factor.c', 'ball_matrix.c', 'eliminate.c', 'factor.c', 'fill.c', 'lifting.c',
  'null_space.c', 'propose.c', 'rationals.c', 'repair.c', 'simplex.c', 'system.c', 'tight_rows.c')
