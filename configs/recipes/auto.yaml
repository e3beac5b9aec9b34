version: 1
description: The default. A population founded by annealing and bred with tabu search.
stop: {time: 3s}
pipeline:
  population:
    size: 10
    seed-with:
      use: {recipe: sa, stop: {budget: 2%}}
    run:
      use: {recipe: ts, stop: {steps: 10n}}
