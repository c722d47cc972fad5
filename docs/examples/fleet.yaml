# Background workers. Each starts from the shared settings and changes what it needs.
shared: &shared
  queue: default
  retries: 3
  timeout: 30s

workers:
  mail:
    <<: *shared
    retries: 5
  images:
    <<: *shared
    queue: images
    timeout: 10m
