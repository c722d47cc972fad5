sink: {kind: mail}
