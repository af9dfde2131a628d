sources = files(
  'approach.c', 'bases.c', 'box.c', 'central_path.c', 'face.c', 'nearest.c', 'offsets.c', 'optimum.c', 'projector.c', 'proof.c',
  'polygon.c', 'quotient.c', 'rays.c', 'region.c', 'scene.c',
  'path/bounded.c', 'path/follower.c', 'path/pivots.c', 'path/projection.c', 'path/shortcut.c', 'path/straight.c',
  'path/survey.c', 'path/turns.c', 'path/wide_ldl.c')
