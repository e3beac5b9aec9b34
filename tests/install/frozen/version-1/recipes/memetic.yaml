version: 1
description: A memetic algorithm, whose children are improved by tabu search (Merz and Freisleben 2000).
stop: {time: 3s}
pipeline:
  population:
    size: 12
    # A child keeps what its two parents agree on, and mixes the rest.
    crossover: uniform
    # This improves each child before it competes for a place, and the founders too.
    run:
      use: {recipe: ts, stop: {steps: 10n}}
