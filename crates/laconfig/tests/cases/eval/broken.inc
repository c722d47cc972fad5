part { oops }
