version: 1
description: The default for a dense QAP. The landscape around one local optimum picks the methods, and short trials decide between them.
stop: {time: 3s}
islands: {width: 2}

x-short-memory: &short-memory {robust: {min-tenure: 2, max-tenure: 18, skew: 1}}
# Members must lie far apart at first, and may close in as the budget runs out.
x-breeding: &breeding {crossover: cohesive, spacing: 0.3n, final-spacing: 0}

# Where every move is dear, tabu search does the work.
x-tabu: &tabu
  <<: *breeding
  size: 6
  crossover: cycle
  run: {search: {tabu: *short-memory, stop: {steps: 200n}}}
# Some such landscapes have a narrow band of temperatures in which one long annealing does better.
x-slow-annealing: &slow-annealing
  sequence:
    stages:
      - search: {select: sweep, accept: {metropolis: {start: 0.24, end: 0.1}}, stop: {budget: 95%}}
      - search: {tabu: *short-memory}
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
  spacing: 0.4n
  start: greedy
  perturb: {rebuild: {max-count: 0.1n}}
  run: {search: {select: best, accept: better}}
# In a mesh, one lucky greedy layout beats any amount of search.
x-regrown: &regrown
  <<: *breeding
  size: 8
  start: greedy
  run: {search: {tabu: *short-memory, stop: {steps: 20n}}}
  seed-with:
    iterate:
      perturb: {rebuild: {regions: 1, count: 0.5n, max-count: 2n}}
      run: {search: {select: first, accept: better, stop: {steps: 1}}}
      stop: {budget: 10%}
# Sparse flows without groups want annealing. It hands over, in case its trial has misled.
x-annealed-then-bred: &annealed-then-bred
  sequence:
    stages:
      - use: {recipe: sa, stop: {budget: 55%}}
      - population: *bred

pipeline:
  choose:
    probe: {search: {select: first, accept: better}}
    cases:
      - name: meshed
        min-ruggedness: 0.36
        min-relief: 3
        run: {trials: {stages: [{population: *regrown}, {population: *bred}, *annealed-then-bred]}}
      - name: steep
        min-relief: 3
        run: {trials: {trial: 2%, stages: [{population: *bred}, *annealed-then-bred]}}
      - name: large-rugged # There is time for two good founders only.
        min-ruggedness: 0.3
        min-size: 200
        run:
          trials:
            trial: 2%
            stages:
              - population: {<<: *tabu, size: 2, seed-with: {search: {tabu: *short-memory, stop: {budget: 45%}}}}
              - *slow-annealing
      - name: rugged
        min-ruggedness: 0.3
        run: {trials: {trial: 2%, stages: [{population: *tabu}, *slow-annealing]}}
      - name: large-smooth
        min-ruggedness: 0.16
        min-relief: 0.15
        min-size: 200
        run:
          population:
            <<: *annealed
            size: 2
            seed-with:
              search: {select: sweep, accept: {metropolis: {start: 0.2, end: 0.015}}, stop: {budget: 45%}}
      - name: smooth
        min-ruggedness: 0.16
        min-relief: 0.15
        run: {population: *annealed}
      - name: uneven
        min-relief: 0.15
        run: {population: *bred}
      - name: level # Many shapes cost nearly the same, so many founders count for more than good ones.
        run:
          population:
            <<: *annealed
            founding: 35%
            seed-with:
              search: {select: sweep, accept: {metropolis: {start: 0.2, end: 0.04}}, stop: {budget: 1.5%}}
