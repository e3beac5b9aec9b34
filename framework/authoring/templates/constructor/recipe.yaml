version: 1
description: Tabu search from a start that @NAME@ builds.
plugins: [@NAME@]
start:
  @NAME@: {tries: 3}
stop: {steps: 2000}
pipeline:
  use: ts
