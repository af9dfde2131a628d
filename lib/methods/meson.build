sources = files(
  'affine.c', 'centering.c', 'iri_imai.c', 'line_search.c', 'methods.c', 'yamashita.c',
  'modern/mehrotra.c', 'modern/mty.c', 'modern/primal_dual.c', 'modern/tsuchiya_monteiro.c')
