cert: a.pem
