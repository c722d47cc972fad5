name: "web
port: 80
size: 15"
