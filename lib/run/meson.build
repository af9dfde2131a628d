sources = files(
  'algorithm_state.c', 'measure.c', 'other_vertex.c', 'run.c', 'shadow.c')
