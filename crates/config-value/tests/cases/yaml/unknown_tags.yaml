a: !Ref x
b: !!set {}
