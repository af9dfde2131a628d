sources = files(
  'claim_figure.c', 'comparison.c', 'figure.c', 'gnuplot.c', 'html.c', 'latex.c', 'markdown.c',
  'samples.c', 'sketch.c')

# The report carries its styles with it, so that the installed command needs no checkout.
embed = find_program(meson.project_source_root() / 'scripts' / 'embed.sh')
foreach symbol, file : {'figure_style_script': 'style.gp', 'report_style_sheet': 'report.css'}
  sources += custom_target(symbol, input: file, output: symbol + '.c',
    command: [embed, symbol, '@INPUT@'], capture: true)
endforeach
