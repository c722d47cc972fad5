pool: {size: many}
