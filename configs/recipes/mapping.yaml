version: 1
description: Places a sparse graph on a grid or a machine. Ever more careful multilevel layouts, and the best is annealed.
stop: {time: 3s}
islands: {width: 1}

x-anneal: &anneal
  neighbourhood: near-swap
  select: sweep
  accept: {metropolis: {start: 0.12, end: 0.01, schedule: linear}}
x-cool: &cool {<<: *anneal, accept: {metropolis: {start: 0.06, end: 0.01, schedule: linear}}}

pipeline:
  sequence:
    stages:
      - multistart: {start: {multilevel: {sweeps: 10}}, starts: 1}
      # Each layout takes three times as long as the last. The steps of its search keep a step limit
      # in proportion to that work.
      - sequence:
          stop: {budget: 70%}
          stages:
            - multistart: {start: {multilevel: {sweeps: 30}}, starts: 1, run: {search: {<<: *cool, stop: {steps: 20n}}}}
            - multistart: {start: {multilevel: {sweeps: 100}}, starts: 1, run: {search: {<<: *cool, stop: {steps: 50n}}}}
            - multistart: {start: {multilevel: {sweeps: 300}}, starts: 1, run: {search: {<<: *cool, stop: {steps: 100n}}}}
            - multistart: {start: {multilevel: {sweeps: 1000}}, starts: 1, run: {search: {<<: *cool, stop: {steps: 200n}}}}
            - multistart: {start: {multilevel: {sweeps: 3000}}, batch: 2, run: {search: {<<: *cool, stop: {steps: 500n}}}}
      - search: *anneal
