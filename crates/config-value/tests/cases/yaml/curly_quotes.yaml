a: “x”
