jobs:
  - id: 1
  - {}
