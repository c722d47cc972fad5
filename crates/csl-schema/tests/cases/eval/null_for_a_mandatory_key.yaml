size:
