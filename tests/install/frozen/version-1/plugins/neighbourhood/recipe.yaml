version: 1
description: Annealing over the moves of old-neighbourhood.
plugins: [old-neighbourhood]
stop: {steps: 200_000}
pipeline:
  search:
    neighbourhood:
      old-neighbourhood: {reach: 5}
    select: random
    accept: metropolis
