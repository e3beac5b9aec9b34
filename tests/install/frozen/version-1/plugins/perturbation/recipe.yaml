version: 1
description: Descents, with a kick from old-perturbation between them.
plugins: [old-perturbation]
stop: {steps: 2000}
pipeline:
  iterate:
    perturb:
      old-perturbation: {length: 4}
    accept: not-worse
    run:
      search: {select: best, accept: better}
