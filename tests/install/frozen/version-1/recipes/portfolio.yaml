version: 1
description: Tabu search, annealing and TABUSA side by side; the best result wins.
stop: {time: 3s}
pipeline:
  portfolio:
    members:
      - {name: ts, run: {use: ts}}
      - {name: sa, run: {use: sa}}
      - {name: tabusa, run: {use: tabusa}}
