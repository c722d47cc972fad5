a: {{ name }}
