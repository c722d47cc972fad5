jobs: [{}, {tries: 1}]
