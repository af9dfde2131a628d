# Each method by its name, with its table and its file. The first list has those of type eg_method,
# and the second those of type eg_algorithm.
methods = [
  ['centering', 'eg_centering', 'centering.c'],
  ['affine', 'eg_affine', 'affine.c'],
  ['iri-imai', 'eg_iri_imai', 'iri_imai.c'],
  ['yamashita', 'eg_yamashita', 'yamashita.c'],
]
algorithms = [
  ['mehrotra', 'eg_mehrotra_algorithm', 'modern/mehrotra.c'],
  ['mehrotra-adaptive', 'eg_mehrotra_adaptive_algorithm', 'modern/mehrotra.c'],
  ['mty', 'eg_mty_algorithm', 'modern/mty.c'],
  ['tsuchiya-monteiro', 'eg_tsuchiya_monteiro_algorithm', 'modern/tsuchiya_monteiro.c'],
]

sources = ['line_search.c', 'methods.c', 'modern/primal_dual.c']
known = configuration_data()
names = []
foreach kind, list : {'methods': methods, 'algorithms': algorithms}
  tables = []
  foreach entry : list
    tables += entry[1]
    sources += entry[2] in sources ? [] : entry[2]
  endforeach
  known.set(kind, ', '.join(tables))
  known.set(kind + '_addresses', '&' + ', &'.join(tables))
endforeach
foreach entry : methods + algorithms
  names += entry[0]
endforeach
known.set('names', ', '.join(names))
configure_file(input: 'known.h.in', output: 'known.h', configuration: known)
sources = files(sources)
