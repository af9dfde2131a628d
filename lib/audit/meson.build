sources = files(
  'audit.c', 'cause.c', 'centrality.c', 'duals.c', 'log_audit.c', 'parting.c', 'series.c', 'step_rule.c',
  'variable_order.c')
