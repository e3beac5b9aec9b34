version: 1
description: Colouring with the fewest colours. Greedy methods first, then one colour fewer at a time.
start: greedy
stop: {time: 3s}
islands: {width: 1}

# `iterate` requires a search, but these greedy methods need none, so this one takes no steps.
x-nothing: &nothing {search: {stop: {steps: 0}}}

pipeline:
  sequence:
    stages:
      # Where a large clique sets the number of colours, these two do better than any search.
      - iterate:
          perturb: {rebuild: {regions: 1, count: 1n}}
          run: *nothing
          stop: {stall: 100, budget: 5%}
      - iterate:
          perturb: recolour
          run: *nothing
          stop: {stall: 500, budget: 5%}
      - iterate:
          perturb: drop-colour
          run: {use: {recipe: fewest-conflicts, stop: {feasible: true}}}
