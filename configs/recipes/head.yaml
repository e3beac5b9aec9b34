version: 1
description: Colouring by TabuCol and partition crossover (HEAD, Moalic and Gondran 2018).
start: greedy
stop: {time: 3s}
pipeline:
  duet:
    crossover: partition
    renew: scatter
    run: {use: tabucol}
