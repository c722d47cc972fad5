used: [{id: 1}, {id: 2}, {id: 3}]
known: [{id: 2}]
