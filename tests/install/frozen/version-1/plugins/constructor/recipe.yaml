version: 1
description: Tabu search from a start that old-constructor builds.
plugins: [old-constructor]
start:
  old-constructor: {tries: 3}
stop: {steps: 2000}
pipeline:
  use: ts
