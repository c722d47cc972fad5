name: orders
stage: prod

server:
  port: 84430
  timeot: 10s

database:
  url: postgres://db.example.com/orders

routes:
  - path: /orders
    method: post
