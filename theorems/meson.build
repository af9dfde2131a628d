# The claims that Coq has accepted. Reading the list needs no Coq.
proved_list = custom_target('proved_list', input: 'formal/proved.txt', output: 'proved_list.c',
  command: [embed, 'eg_proved_list', '@INPUT@'], capture: true)
theorems = static_library('theorems', proved_list,
  'appendix.c', 'definitions.c', 'on_a_face.c',
  'local.c', 'modern_definitions.c', 'section_4.c', 'section_5.c', 'section_6.c', 'section_7.c',
  c_args: strict, dependencies: core)
