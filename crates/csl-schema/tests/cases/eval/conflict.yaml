auth:
  secret: a
  token: b
