szie: 1
