# A new claim needs its id here. Its file is the id with '_' for '-' and '.', and its table is
# that name after 'eg_'.
claim_ids = [
  'lemma-4.1', 'lemma-4.2', 'lemma-4.3', 'lemma-4.4', 'remark-4.5',
  'lemma-5.1', 'theorem-5.2',
  'lemma-6.1', 'theorem-6.2',
  'lemma-7.1', 'lemma-7.2', 'theorem-7.3', 'theorem-7.4', 'theorem-7.5',
  'lemma-a.1',
  'two-thirds', 'assumptions', 'horizon',
]

claim_sources = []
foreach id : claim_ids
  claim_sources += id.underscorify() + '.c'
endforeach

# A table leaves out the fields that it does not use.
experiments = static_library('experiments', claim_sources,
  c_args: strict + ['-Wno-missing-field-initializers'], dependencies: core)

lists = {'all': claim_ids}
foreach id : claim_ids
  lists += {id: [id]}
endforeach

claim_lists = {}
foreach name, ids : lists
  declarations = []
  addresses = []
  foreach id : ids
    declarations += 'extern const eg_claim eg_@0@;'.format(id.underscorify())
    addresses += '&eg_' + id.underscorify()
  endforeach
  claim_lists += {name: configure_file(input: 'claims.c.in', output: 'claims-@0@.c'.format(name),
    configuration: {'declarations': ' '.join(declarations), 'addresses': ', '.join(addresses)})}
endforeach

all_claims = declare_dependency(sources: claim_lists['all'], link_with: experiments)

experiment_main = static_library('experiment_main', 'main.c', c_args: strict, dependencies: core)
foreach id : claim_ids
  program = executable(id, claim_lists[id], c_args: strict,
    link_whole: experiment_main, link_with: experiments, dependencies: [cli_support, core])
  test(id, program, args: ['--output', meson.project_build_root() / 'data'],
    suite: 'claims', timeout: 1200, priority: id.contains('-6.') or id == 'two-thirds' ? 1 : 0)
endforeach

executable('illustrations', 'illustrations.c', c_args: strict, dependencies: [cli_support, core])
