project('endgame', 'c',
  version: '0.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'optimization=3', 'debug=true'])

cc = meson.get_compiler('c')

# No fused multiply-add, so that our own double arithmetic is the same on every processor.
add_project_arguments(
  '-D_XOPEN_SOURCE=700', '-DHAVE_INLINE', '-ffp-contract=off',
  '-DEG_VERSION="@0@"'.format(meson.project_version()),
  language: 'c')
# There are some sixty programs, and gold links each ten times as fast as the default linker does.
if cc.get_linker_id() == 'ld.bfd' and not meson.is_cross_build()
  add_project_link_arguments(cc.get_supported_link_arguments('-fuse-ld=gold'), language: 'c')
endif
strict = cc.get_supported_arguments(
  '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wcast-qual',
  '-Wwrite-strings', '-Wformat=2', '-Wvla', '-Wundef',
  # GCC misjudges the size of FLINT's one-element array types.
  '-Wno-stringop-overflow', '-Wno-stringop-overread')

# Each C library, under the name of its Debian package, so that one error can name all that are missing.
needed = {
  'libopenblas-dev': dependency('openblas', version: '>=0.3.20', include_type: 'system', required: false),
  'libgsl-dev': cc.find_library('gsl', has_headers: 'gsl/gsl_linalg.h', required: false),
  'libflint-dev': cc.find_library('flint', has_headers: 'flint/flint.h', required: false),
  'libmpfr-dev': cc.find_library('mpfr', required: false),
  'libgmp-dev': cc.find_library('gmp', required: false),
  'libglpk-dev': cc.find_library('glpk', has_headers: 'glpk.h', required: false),
  'libsuitesparse-dev': cc.find_library('amd', has_headers: 'suitesparse/amd.h', required: false),
  'zlib1g-dev': dependency('zlib', version: '>=1.2.11', required: false),
  'libjansson-dev': dependency('jansson', version: '>=2.13', required: false),
}
flint_libraries = ['flint', 'mpfr', 'gmp']
flint = [needed['libflint-dev'], needed['libmpfr-dev'], needed['libgmp-dev']]

# FLINT 3 contains Arb. Beside FLINT 2 it is a library of its own, with no pkg-config file.
if needed['libflint-dev'].found() and not cc.has_header('flint/arb.h')
  arb_name = cc.find_library('flint-arb', required: false).found() ? 'flint-arb' : 'arb'
  needed += {'libflint-arb-dev': cc.find_library(arb_name, has_headers: 'arb.h', required: false)}
  flint_libraries = [arb_name] + flint_libraries
  flint = [needed['libflint-arb-dev']] + flint
endif

missing = []
foreach package, found : needed
  missing += found.found() ? [] : [package]
endforeach
if missing.length() > 0
  error('C libraries are missing or too old. On Debian and Ubuntu: apt-get install pkgconf ' +
    ' '.join(missing) + ('libflint-dev' in missing ? ' (and with FLINT 2, libflint-arb-dev)' : ''))
endif

# GSL's pkg-config file brings its own slow CBLAS, so OpenBLAS is linked in its place. It is
# listed first and kept, because the first library that defines a symbol is the one GSL calls.
jansson = needed['libjansson-dev']
glpk = needed['libglpk-dev']
libm = cc.find_library('m')
libraries = [needed['libopenblas-dev'], needed['libgsl-dev']] + flint + [
  glpk, needed['libsuitesparse-dev'], needed['zlib1g-dev'], jansson, dependency('threads'), libm]

# These have no pkg-config file that we can use, so their headers give their versions.
least_versions = [
  ['FLINT 2.8', 'flint/flint.h', '__FLINT_RELEASE >= 20800'],
  ['GSL 2.7', 'gsl/gsl_version.h', '100 * GSL_MAJOR_VERSION + GSL_MINOR_VERSION >= 207'],
  ['GLPK 5.0', 'glpk.h', 'GLP_MAJOR_VERSION >= 5'],
]
if not cc.has_header('flint/arb.h')
  least_versions += [['Arb 2.22', 'arb.h', '__ARB_RELEASE >= 22200']]
endif
foreach least : least_versions
  if not cc.compiles('#include <@0@>\n_Static_assert(@1@, "");'.format(least[1], least[2]), name: least[0])
    error('endgame needs @0@ or later'.format(least[0]))
  endif
endforeach

# All that is the system's own is behind this one check, and in experiments/console/memory.c.
gnu_linux = host_machine.system() == 'linux' and cc.get_define('__GLIBC__', prefix: '#include <stdlib.h>') != ''
configure_file(output: 'host_config.h',
  configuration: {'EG_GNU_LINUX': gnu_linux ? 1 : 0, '_GNU_SOURCE': gnu_linux})

subdir('lib')

# The library stands alone: without these folders, only it and its own tests are built.
whole = import('fs').is_dir('theorems') and import('fs').is_dir('experiments')
if whole
  verify_sources = files('verify/check.c', 'verify/read.c')
endif
if whole and not get_option('fuzz')
  subdir('theorems')
  subdir('experiments')
  subdir('cli')
  verifier_libraries = [needed['libgmp-dev'], jansson, libm]
  command = executable('endgame', command_sources, c_args: strict, dependencies: all_claims, install: true)
  verifier = executable('endgame-verify', 'verify/main.c', verify_sources, c_args: strict,
    dependencies: verifier_libraries, install: true)
  if import('fs').is_dir('python')
    subdir('python')
  endif
  if get_option('python')
    subdir_done()
  endif
  executable('report', report_sources, c_args: strict, dependencies: all_claims)
  executable('atlas', atlas_sources, c_args: strict, dependencies: all_claims)
  executable('measure', 'scripts/bench/measure.c', c_args: strict, dependencies: harness)
endif
subdir('tests')

foreach example : ['own_method', 'primal_dual']
  executable(example, 'docs/examples' / example + '.c', c_args: strict,
    include_directories: 'lib/include', link_with: libendgame, dependencies: flint)
endforeach

ipopt = dependency('ipopt', required: false, include_type: 'system')
if ipopt.found()
  executable('ipopt_log', 'docs/examples/ipopt_log.c',
    dependencies: [ipopt.partial_dependency(compile_args: true), cc.find_library('ipopt'), glpk])
endif

install_man('docs/endgame.1')
install_data('docs/examples/own_method.c', 'docs/examples/primal_dual.c', 'LICENSE',
  install_dir: get_option('datadir') / 'doc' / 'endgame')
