low: -1
