a: *x
