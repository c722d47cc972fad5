wait: 30
