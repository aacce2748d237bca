Creator "us"
graph [
  directed 0
  node [ id 7 label "a" graphics [ x 1 y 2 ] ]
  node [ id 8 label "b &amp; c" graphics [ x 2 y 2 ] ]
  node [ id 9 label "d" graphics [ x 2 y 5 ] ]
  # The weights.
  edge [ source 7 target 8 value 2.5 ]
  edge [ source 8 target 9 value 4 ]
]
