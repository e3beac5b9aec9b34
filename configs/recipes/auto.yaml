version: 1
description: The default for a problem that names none. Looks around one local optimum, and runs the population that suits such a landscape.
stop: {time: 3s}
islands: {width: 1}

x-descent: &descent {select: first, accept: better}
x-short-memory: &short-memory {robust: {min-tenure: 2, max-tenure: 18, skew: 1}}
# Members must lie far apart at first, and may close in as the budget runs out.
x-breeding: &breeding {crossover: cohesive, spacing: 0.3n, final-spacing: 0}

# Where every move is dear, tabu search does the work.
x-tabu: &tabu
  <<: *breeding
  size: 6
  crossover: cycle
  run: {search: {tabu: *short-memory, stop: {steps: 200n}}}
# Where costs change smoothly, annealing finds the overall shape and tabu search the details.
x-annealed: &annealed
  <<: *breeding
  size: 200
  founding: 50%
  seed-with:
    search: {select: sweep, accept: {metropolis: {start: 0.2, end: 0.025}}, stop: {budget: 7%}}
  run: {search: {tabu: {robust: {max-tenure: 0.5n, skew: 2}}, stop: {steps: 2n}}}
# Where a few moves weigh far more than the rest, only crossing many solutions shifts whole groups.
x-bred: &bred
  <<: *breeding
  size: 200
  founding: 5%
  start: greedy
  perturb: {rebuild: {max-count: 0.1n}}
  run: {search: *descent}

pipeline:
  choose:
    probe: {search: *descent}
    cases:
      - name: meshed # Sparse and rugged: one lucky greedy layout beats any amount of search.
        min-ruggedness: 0.36
        min-relief: 3
        run:
          sequence:
            stages:
              - use: {recipe: sa, stop: {budget: 15%}}
              - population:
                  <<: *breeding
                  size: 8
                  start: greedy
                  run: {search: {tabu: *short-memory, stop: {steps: 20n}}}
                  seed-with:
                    iterate:
                      perturb: {rebuild: {regions: 1, count: 0.5n, max-count: 2n}}
                      run: {search: {<<: *descent, stop: {steps: 1}}}
                      stop: {budget: 10%}
      - name: steep # Sparse or clustered. The wrong method would cost dearly, so two take turns.
        min-relief: 3
        run:
          sequence:
            stages:
              - use: {recipe: sa, stop: {budget: 35%}}
              - population: *bred
      - name: large-rugged # There is time for two good founders only.
        min-ruggedness: 0.36
        min-size: 200
        run:
          population: {<<: *tabu, size: 2, seed-with: {search: {tabu: *short-memory, stop: {budget: 45%}}}}
      - name: rugged
        min-ruggedness: 0.36
        run: {population: *tabu}
      - name: large-smooth
        min-ruggedness: 0.16
        min-size: 200
        run:
          population:
            <<: *annealed
            size: 2
            seed-with:
              search: {select: sweep, accept: {metropolis: {start: 0.2, end: 0.015}}, stop: {budget: 45%}}
      - name: smooth
        min-ruggedness: 0.16
        run: {population: *annealed}
      - name: uneven
        run: {population: *bred}
