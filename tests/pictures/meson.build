foreach name : ['compare', 'path', 'polytope']
  unit_tests += {name: files('test_' + name + '.c')}
endforeach
