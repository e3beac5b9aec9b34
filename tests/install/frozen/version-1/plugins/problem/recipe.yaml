version: 1
description: Tabu search on the problem old-problem.
plugins: [old-problem]
problem: old-problem
stop: {steps: 2000}
pipeline:
  use: ts
