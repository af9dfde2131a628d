sources = files(
  'findings.c', 'rules.c', 'summary.c')
