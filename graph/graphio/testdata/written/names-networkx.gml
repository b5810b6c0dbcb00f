graph [
  node [
    id 0
    label "Ann"
  ]
  node [
    id 1
    label "Bob"
  ]
  node [
    id 2
    label "Cy"
  ]
  node [
    id 3
    label "Dvo&#345;&#225;k"
  ]
  node [
    id 4
    label "Eve"
  ]
  node [
    id 5
    label "Flo"
  ]
  edge [
    source 0
    target 3
    weight 0.5
  ]
  edge [
    source 0
    target 4
    weight 1.5
  ]
  edge [
    source 0
    target 5
    weight 2.5
  ]
  edge [
    source 1
    target 4
    weight 3.5
  ]
  edge [
    source 1
    target 5
    weight 4.5
  ]
  edge [
    source 2
    target 5
    weight 5.5
  ]
]
