a: !!int x
b: !!seq {}
