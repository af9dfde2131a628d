sources = files(
  'cells.c', 'json.c', 'output.c', 'text.c', 'lp/foreign.c', 'lp/load.c', 'lp/lp.c',
  'lp/lp_cursor.c', 'lp/lp_scan.c', 'lp/mps.c', 'lp/mps_fields.c', 'lp/mps_records.c', 'lp/read.c',
  'lp/reader.c', 'lp/write.c', 'trace/dual_columns.c', 'trace/iterates.c', 'trace/layout.c',
  'trace/heading.c', 'trace/log.c', 'trace/log_line.c', 'trace/prefix.c', 'trace/roles.c', 'trace/tables.c', 'trace/write.c')
