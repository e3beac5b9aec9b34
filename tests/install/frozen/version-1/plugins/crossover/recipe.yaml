version: 1
description: A population of local optima, bred by old-crossover.
plugins: [old-crossover]
stop: {steps: 5000}
pipeline:
  population:
    size: 8
    crossover:
      old-crossover: {share: 0.4}
    run:
      search: {select: best, accept: better}
