%YAML 2.0
---
