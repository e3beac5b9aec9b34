version: 1
description: Matches two graphs of up to 5,000 vertices, by percolation, ever longer relaxations, and annealing.
stop: {time: 3s}
islands: {width: 1}

x-moves: &moves {neighbourhood: near-swap, select: sweep}
x-once: &once
  starts: 1
  perturb: regrow
  run: {search: {<<: *moves, accept: not-worse, stop: {steps: 200n}}}

pipeline:
  sequence:
    stages:
      - multistart: {start: percolate, starts: 1, stop: {budget: 15%}}
      - search: {<<: *moves, accept: better, stop: {stall: 20n, budget: 12%}}
      - multistart: {<<: *once, start: {relax: {steps: 12}}}
      - multistart: {<<: *once, start: {relax: {steps: 80}}, starts: 2}
      - multistart: {<<: *once, start: {relax: {steps: 160}}, starts: 8, batch: 2, stop: {budget: 40%}}
      - search: {<<: *moves, accept: {metropolis: {start: 0.05, end: 0.005}}}
