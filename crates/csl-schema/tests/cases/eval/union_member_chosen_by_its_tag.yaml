sink: {kind: udp, port: any}
