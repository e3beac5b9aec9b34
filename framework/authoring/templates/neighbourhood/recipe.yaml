version: 1
description: Annealing over the moves of @NAME@.
plugins: [@NAME@]
stop: {steps: 200_000}
pipeline:
  search:
    neighbourhood:
      @NAME@: {reach: 5}
    select: random
    accept: metropolis
