lib_sources = files(
  'base/decimal.c',
  'base/status.c',

  'problem/eliminate.c',
  'problem/face.c',
  'problem/generate.c',
  'problem/instance.c',
  'problem/model.c',
  'problem/problem.c',
  'problem/propose.c',
  'problem/reduce.c',
  'problem/simplex.c',
  'problem/system.c',
  'problem/vertex.c',

  'io/json.c',
  'io/load.c',
  'io/lp.c',
  'io/lp_scan.c',
  'io/mps.c',
  'io/mps_fields.c',
  'io/output.c',
  'io/read.c',
  'io/reader.c',
  'io/text.c',
  'io/write.c',
)

lib_includes = include_directories('.', 'include')
core_library = static_library('core', lib_sources,
  c_args: strict, include_directories: lib_includes, dependencies: libraries,
  gnu_symbol_visibility: 'hidden', pic: true)

# The whole library, internal headers too, for the programs in this tree.
core = declare_dependency(
  link_with: core_library, include_directories: [lib_includes, include_directories('..')],
  dependencies: libraries)
