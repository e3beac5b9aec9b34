version: 1
description: Tabu search whose penalty weights follow the rule @NAME@.
plugins: [@NAME@]
problem: allocation
stop: {steps: 2000}
pipeline:
  search:
    tabu: robust
    penalty: {@NAME@: {rate: 0.05}}
