theorems = static_library('theorems',
  'appendix.c', 'definitions.c', 'on_a_face.c',
  'local.c', 'modern_definitions.c', 'section_4.c', 'section_5.c', 'section_6.c', 'section_7.c',
  c_args: strict, dependencies: core)
