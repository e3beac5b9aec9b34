version: 1
description: For a dense QAP that may hide one pairing far better than the rest. Two relaxations, and then auto.
stop: {time: 3s}
x-descent: &descent {search: {select: first, accept: better}}
pipeline:
  sequence:
    stages:
      - multistart: {start: {relax: {steps: 12}}, run: *descent, starts: 1, stop: {budget: 70%}}
      - multistart: {start: relax, run: *descent, starts: 1, stop: {budget: 30%}}
      - use: auto
