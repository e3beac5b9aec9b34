version: 1
description: Descents, with a kick from @NAME@ between them.
plugins: [@NAME@]
stop: {steps: 2000}
pipeline:
  iterate:
    perturb:
      @NAME@: {length: 4}
    accept: not-worse
    run:
      search: {select: best, accept: better}
