version: 1
description: Places a sparse graph on a grid or a machine. The best of some multilevel layouts is annealed.
stop: {time: 3s}
pipeline:
  sequence:
    stages:
      - multistart: {start: {multilevel: {sweeps: 10}}, starts: 1}
      - multistart: {start: {multilevel: {sweeps: 60}}, starts: 24, stop: {budget: 40%}}
      - search:
          neighbourhood: near-swap
          select: sweep
          accept: {metropolis: {start: 0.2, end: 0.02, schedule: linear}}
