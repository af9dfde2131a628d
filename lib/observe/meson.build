sources = files(
  'audit.c', 'convergence.c', 'driver.c', 'duals.c', 'elsewhere.c', 'gains.c', 'history.c',
  'noise.c', 'run.c', 'series.c', 'track.c')
