name: orders
stage: prod
contact: oncall@example.com

server:
  port: 8443
  tls:
    certificate: /etc/orders/cert.pem
    key: /etc/orders/key.pem

database:
  url: postgres://db.example.com/orders
  max_connections: 40

routes:
  - path: /orders
  - path: /orders
    method: POST
    rate_limit: 60

features:
  gift_cards: true
