size: true
