size: 9.5
