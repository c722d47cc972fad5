env:
  home: a
  PATH: b
  user: c
