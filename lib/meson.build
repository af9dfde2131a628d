# Each layer builds on those before it. scripts/layers.sh holds the includes to that order.
layers = [
  'base', 'exact', 'problem', 'formats', 'kernel', 'methods', 'geometry', 'sequence', 'run',
  'audit', 'verdict', 'report', 'api']

lib_includes = include_directories('.', 'include')
lib_layers = []
foreach layer : layers
  subdir(layer)
  lib_layers += static_library(layer, sources, c_args: strict, include_directories: lib_includes,
    dependencies: libraries, gnu_symbol_visibility: 'hidden', pic: true)
endforeach

# The whole library, internal headers too, for the programs in this tree.
core = declare_dependency(link_with: lib_layers, include_directories: [lib_includes, '..'],
  dependencies: libraries)

# A wheel holds the programs alone.
if get_option('python')
  subdir_done()
endif

# Only what the public headers mark with EG_API is exported.
libendgame = shared_library('endgame',
  link_whole: lib_layers, dependencies: libraries,
  link_args: cc.get_linker_id() == 'ld.bfd' ? ['-fuse-ld=bfd'] : [], # gold exports symbols of its own
  version: meson.project_version(), soversion: '0', install: true)
install_subdir('include/endgame', install_dir: get_option('includedir'))

# A method is written in Arb, so its author links Arb too.
public_flags = ['-L${libdir}', '-lendgame']
if get_option('prefix') != '/usr'
  public_flags += '-Wl,-rpath,${libdir}'
endif
foreach name : flint_libraries
  public_flags += '-l' + name
endforeach
import('pkgconfig').generate(name: 'endgame', libraries: public_flags + ['-lm'],
  description: 'The last steps of interior point methods, measured')
