# A new claim or study needs its id here. Its file is the id with '_' for '-' and '.', and its table
# is that name after 'eg_'.
claim_ids = [
  'lemma-4.1', 'lemma-4.2', 'lemma-4.3', 'lemma-4.4', 'remark-4.5',
  'lemma-5.1', 'theorem-5.2',
  'lemma-6.1', 'theorem-6.2',
  'lemma-7.1', 'lemma-7.2', 'theorem-7.3', 'theorem-7.4', 'theorem-7.5',
  'lemma-a.1',
  'face-5.1', 'face-6.2', 'face-7.1', 'face-7.3',
  'proved-region',
]
study_ids = ['two-thirds', 'assumptions', 'faces', 'horizon', 'methods', 'sharpness', 'long-steps', 'mehrotra', 'mehrotra-adaptive', 'mty', 'tsuchiya-monteiro', 'central-path']

layers = {
  'lab': ['affine_step', 'along_affine', 'along_rays', 'along_run', 'claim', 'lab', 'results', 'search'],
  'console': ['memory', 'options', 'progress', 'selection', 'source', 'table', 'verdicts'],
  '.': claim_ids,
  'studies': study_ids + ['lessons', 'modern'],
  'sweep': ['atlas_entry', 'atlas_page', 'grid', 'merge', 'shard', 'sweep', 'tally', 'workers'],
}

# Without it, `check` keeps to one thread.
openmp = dependency('openmp', required: false)

harness_layers = [theorems]
foreach layer, modules : layers
  sources = []
  foreach module : modules
    sources += layer / module.underscorify() + '.c'
  endforeach
  # A claim's table leaves out the fields that it does not use.
  harness_layers += static_library(layer == '.' ? 'claims' : layer, sources,
    c_args: strict + ['-Wno-missing-field-initializers'], dependencies: [core, openmp])
endforeach
harness = declare_dependency(link_with: harness_layers, dependencies: [core, openmp])

lists = {'all': claim_ids + study_ids}
foreach id : claim_ids + study_ids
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

all_claims = declare_dependency(sources: claim_lists['all'], dependencies: harness)

experiment_main = static_library('experiment_main', 'main.c', c_args: strict, dependencies: core)
foreach id : claim_ids + study_ids
  program = executable(id, claim_lists[id], c_args: strict,
    link_whole: experiment_main, dependencies: harness)
  test(id, program, args: ['--output', meson.project_build_root() / 'data'],
    suite: 'claims', timeout: 1200, priority: id.contains('-6.') or id == 'two-thirds' ? 1 : 0)
endforeach

executable('illustrations', 'studies/illustrations.c', c_args: strict, dependencies: harness)
