sources = files(
  'embedding.c', 'generate.c', 'generate_face.c', 'instance.c', 'model.c', 'problem.c', 'reduce.c',
  'solve.c', 'sparse.c', 'tie_break.c')
