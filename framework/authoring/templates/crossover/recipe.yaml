version: 1
description: A population of local optima, bred by @NAME@.
plugins: [@NAME@]
stop: {steps: 5000}
pipeline:
  population:
    size: 8
    crossover:
      @NAME@: {share: 0.4}
    run:
      search: {select: best, accept: better}
