# `make formal` runs this folder, through run.py. `make test` does not, since it needs Coq.
executable('balls', 'balls.c', c_args: strict, include_directories: '../../lib/include',
  link_with: libendgame, dependencies: flint)
