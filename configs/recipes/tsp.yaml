version: 1
description: Annealing for the travelling salesman, with moves that join near cities.
problem: tsp
stop: {time: 3s}
islands: {width: 1}
pipeline:
  sequence:
    stages:
      # Temperatures follow the size of the moves at the start, so start from a fair tour.
      - search:
          neighbourhood: &near
            - reverse: {candidates: 8}
            - insert: {candidates: 5}
          select: sweep
          accept: better
      - search:
          neighbourhood: *near
          select: sweep
          accept: {metropolis: {start: 0.35, end: 0.015}}
