sources = files(
  'audit.c', 'convergence.c', 'driver.c', 'duals.c', 'elsewhere.c', 'face.c', 'gains.c', 'gauge.c',
  'history.c', 'nearest.c', 'noise.c', 'path.c', 'projector.c', 'proof.c', 'quotient.c', 'rays.c',
  'run.c', 'scene.c', 'series.c', 'track.c', 'vertex.c')
