a: @x
