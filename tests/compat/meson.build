# One folder for each release, as record.sh froze it.
test_compat = executable('test_compat', 'test_compat.c', dependencies: test_support)
foreach release : ['91d6ff8', 'bf40ed8']
  client = executable('client-' + release, release / 'client.c',
    include_directories: release / 'include', link_with: libendgame, dependencies: flint + [libm])
  test('library of ' + release, client, args: files('../data/pyramid.lp'), suite: 'compat',
    timeout: 1200)
  test('commands of ' + release, test_compat, suite: 'compat', timeout: 1200,
    env: test_environment + {'ENDGAME_RELEASE': meson.current_source_dir() / release})
endforeach
