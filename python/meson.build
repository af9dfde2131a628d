# Only pip needs Python. Any other build has just the tests of the package.
if not get_option('python')
  foreach name, suite : {'checkout': 'python', 'install': 'install'}
    test('python ' + name, find_program('tests' / name + '.sh'), suite: suite, timeout: 1200, priority: 2,
      args: [meson.project_source_root(), meson.project_build_root()])
  endforeach
  subdir_done()
endif

python = import('python').find_installation()
python.install_sources(
  'endgame/__init__.py', 'endgame/_command.py', 'endgame/_files.py', 'endgame/_numbers.py',
  'endgame/_problem.py', 'endgame/_record.py', 'endgame/_results.py', 'endgame/py.typed',
  subdir: 'endgame', pure: false)

# The package has copies of its own, so it finds the right ones wherever pip puts scripts.
beside_package = python.get_install_dir(subdir: 'endgame' / 'bin', pure: false)
executable('endgame', objects: command.extract_all_objects(recursive: false),
  dependencies: harness, install: true, install_dir: beside_package)
executable('endgame-verify', objects: verifier.extract_all_objects(recursive: false),
  dependencies: verifier_libraries, install: true, install_dir: beside_package)
