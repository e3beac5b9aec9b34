version: 1
description: For a dense QAP that may hide one pairing far better than the rest. Two relaxations, and then qap.
stop: {time: 3s}
islands: {width: 1}
x-descent: &descent {search: {select: first, accept: better}}
pipeline:
  sequence:
    stages:
      - multistart: {start: {relax: {steps: 12}}, run: *descent, starts: 1, stop: {budget: 70%}}
      - multistart: {start: relax, run: *descent, starts: 1, stop: {budget: 30%}}
      - use: qap
