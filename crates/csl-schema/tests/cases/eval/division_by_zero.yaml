load: 1
cores: 0
