version: 1
description: Matches two graphs of any size, by percolation and annealing.
stop: {time: 3s}
islands: {width: 1}
pipeline:
  sequence:
    stages:
      - multistart: {start: percolate, starts: 4, stop: {budget: 70%}}
      - search:
          neighbourhood: near-swap
          select: sweep
          accept: {metropolis: {start: 0.05, end: 0.005}}
