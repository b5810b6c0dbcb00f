graph [
  version 2
  directed 0
  node [
    id 0
    name "0"
  ]
  node [
    id 1
    name "3"
  ]
  node [
    id 2
    name "4"
  ]
  node [
    id 3
    name "5"
  ]
  node [
    id 4
    name "1"
  ]
  node [
    id 5
    name "2"
  ]
  edge [
    id 1
    source 0
    target 1
  ]
  edge [
    id 2
    source 0
    target 2
  ]
  edge [
    id 3
    source 0
    target 3
  ]
  edge [
    id 4
    source 4
    target 2
  ]
  edge [
    id 5
    source 4
    target 3
  ]
  edge [
    id 6
    source 5
    target 3
  ]
]
