if get_option('fuzz')
  foreach reader : ['mps', 'lp', 'trace']
    executable('fuzz_' + reader, 'fuzz/fuzz_reader.c', c_args: '-DREADER=' + reader,
      link_args: '-fsanitize=fuzzer', dependencies: core)
  endforeach
  executable('fuzz_proof', 'fuzz/fuzz_proof.c', verify_sources, link_args: '-fsanitize=fuzzer',
    dependencies: core)
  subdir_done()
endif

# Never built: it gives clang-tidy the flags of these files.
static_library('fuzz_entries', 'fuzz/fuzz_reader.c', 'fuzz/fuzz_proof.c', dependencies: core,
  build_by_default: false)

subdir('formal')

# `make` and `make reproduce` do without Check, so the tests must not be left out in silence.
check = dependency('check', required: false)
if not check.found()
  test('unit tests', find_program('sh'), suite: 'unit',
    args: ['-c', 'echo "Check is not installed; make test installs it"; exit 1'])
  subdir_done()
endif

test_support = declare_dependency(
  link_with: static_library('test_support', 'support.c', dependencies: [core, check]),
  dependencies: [core, check])

test_environment = {
  'ENDGAME': meson.project_build_root() / 'endgame',
  'ENDGAME_BUILD': meson.project_build_root(),
  'ENDGAME_TEST_DATA': meson.current_source_dir() / 'data',
  'OPENBLAS_NUM_THREADS': '1', # its idle threads would spin at each start
  'CK_DEFAULT_TIMEOUT': '1200',
}

foreach name : ['algorithms', 'decimal', 'generate', 'kernel', 'methods', 'names', 'orders', 'reduce', 'rules', 'sparse']
  test(name, executable('test_' + name, 'lib/test_' + name + '.c', dependencies: test_support),
    env: test_environment, suite: 'lib', timeout: 2400)
endforeach
if not whole
  subdir_done()
endif

unit_tests = {}
subdir('netlib')
subdir('audit')
subdir('pictures')
foreach name : [
  'sweep', 'claims', 'commands', 'definitions', 'faces', 'host', 'limits', 'precision', 'printing', 'proof',
  'readers', 'report', 'solvers',
]
  unit_tests += {name: files('test_' + name + '.c')}
endforeach
foreach name, sources : unit_tests
  test('test-' + name, executable('test_' + name, sources, dependencies: [test_support, all_claims]),
    env: test_environment, suite: 'unit', timeout: 2400)
endforeach

subdir('compat')

test('install', find_program('install.sh'), args: meson.project_source_root(),
  suite: 'install', timeout: 1200, priority: 2)
test('standalone', find_program('standalone.sh'), args: meson.project_source_root(),
  suite: 'install', timeout: 1200, priority: 2)
test('waits for apt', find_program('waits_for_apt.sh'), args: meson.project_source_root(),
  suite: 'unit', timeout: 120)
test('manual', find_program('manual.sh'), args: meson.project_source_root(),
  env: test_environment, suite: 'unit', timeout: 1200)
