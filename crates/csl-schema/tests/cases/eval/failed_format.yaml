home: http://localhost
