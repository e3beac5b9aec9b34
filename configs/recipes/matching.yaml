version: 1
description: Matches two graphs of up to 5,000 vertices, by ever longer relaxations and annealing.
stop: {time: 3s}
x-polish: &polish
  search: {neighbourhood: near-swap, select: sweep, accept: not-worse, stop: {steps: 200n}}
pipeline:
  sequence:
    stages:
      - multistart: {start: percolate, starts: 1, stop: {budget: 5%}}
      - multistart: {start: {relax: {steps: 12}}, perturb: regrow, run: *polish, starts: 1}
      - multistart: {start: {relax: {steps: 80}}, perturb: regrow, run: *polish, starts: 8, stop: {budget: 60%}}
      - search:
          neighbourhood: near-swap
          select: sweep
          accept: {metropolis: {start: 0.05, end: 0.005}}
