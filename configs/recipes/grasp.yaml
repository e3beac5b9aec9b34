version: 1
description: GRASP with an elite and path relinking (Feo and Resende 1995; Resende and Werneck 2004).
stop: {time: 3s}
pipeline:
  grasp:
    start: greedy # Randomised. A problem that cannot build in parts gets random solutions.
    elite: 20
    run:
      search: {select: first, accept: better}
