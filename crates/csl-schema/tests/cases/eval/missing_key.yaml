pool: {}
