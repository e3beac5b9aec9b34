version: 1
description: Colouring with a given number of colours. The quick methods first, and then the thorough one.
start: greedy
stop: {time: 3s}
islands: {width: 1}
pipeline:
  sequence:
    stages:
      - use: {recipe: tabucol, stop: {stall: 200n}}
      # The first turn of `iterate` only runs its search, so this applies `breakout` once.
      - iterate: {perturb: breakout, run: {search: {stop: {steps: 0}}}, stop: {steps: 2}}
      - use: head
