check = dependency('check', required: false, disabler: true)

test_support = declare_dependency(
  link_with: static_library('test_support', 'support.c', dependencies: [core, check]),
  dependencies: [core, check])

test_environment = {
  'ENDGAME': meson.project_build_root() / 'endgame',
  'ENDGAME_TEST_DATA': meson.current_source_dir() / 'data',
  'CK_DEFAULT_TIMEOUT': '600',
}

foreach name : [
  'decimal',
]
  test(name, executable('test_' + name, 'test_' + name + '.c', dependencies: test_support),
    env: test_environment, suite: 'unit', timeout: 1200)
endforeach
