sources = files(
  'bases.c', 'central_path.c', 'face.c', 'nearest.c', 'offsets.c', 'optimum.c', 'projector.c', 'proof.c',
  'quotient.c', 'rays.c', 'region.c', 'scene.c')
