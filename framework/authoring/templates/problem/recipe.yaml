version: 1
description: Tabu search on the problem @NAME@.
plugins: [@NAME@]
problem: @NAME@
stop: {steps: 2000}
pipeline:
  use: ts
