hosts:
  - Nickname: work
    Address: build.example.org
    User name: admin
    Port: 2222
  - Nickname: pi
    Address: 192.0.2.40
key_work: ~/.ssh/work_ed25519
keep_alive: true
