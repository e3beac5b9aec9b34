#!/usr/bin/env bash
# scenarios.sh BUILD_FOLDER PREFIX SCENARIO [ARGS]: uses an installed Tabusa as an outsider would.
set -euo pipefail

here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
checkout=$(dirname "$(dirname "$here")")
build=$1
prefix=$2
grid=$prefix/share/tabusa/examples/grid20.dat
maxcut_project=$prefix/share/doc/tabusa/plugins/examples/maxcut
warnings=(-Wall -Wextra -Wpedantic -Wshadow -Werror)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PATH=$prefix/bin:$PATH CFLAGS="${warnings[*]}" CXXFLAGS="${warnings[*]}"
unset TABUSA_PLUGIN_PATH CMAKE_PREFIX_PATH
# Not optimising saves time.
export CMAKE_BUILD_TYPE=None

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect STATUS PATTERN COMMAND...
expect() {
  local output status=0
  output=$("${@:3}" 2>&1) || status=$?
  [[ $status == "$1" && $output =~ $2 ]] ||
    fail "${*:3}: expected status $1 and /$2/, but got status $status and: $output"
}

passes_every_check() { expect 0 ' 0 failed, 0 skipped' tabusa plugin check "$@"; }

# c_plugin LIBRARY INCLUDE_FOLDER SOURCE...
c_plugin() { cc -std=c99 "${warnings[@]}" -shared -fPIC -o "$1" -I"$2" "${@:3}" -lm; }

install_and_move() {
  rm -rf "$prefix"
  cmake --install "$build" --prefix "$scratch/first" >/dev/null
  mv "$scratch/first" "$prefix"
}

tree_stands_alone() {
  [[ -z $(find "$prefix" -type l) ]] || fail "the tree has links"
  ! grep -rlIF -e "$checkout" -e "$build" "$prefix" || fail "these files name the checkout"
  [[ $(cd "$prefix/include/tabusa" && echo *) == "abi abi.h library sdk sdk.hpp tabusa.h tabusa.hpp" ]] ||
    fail "wrong headers"
  tabusa schema | cmp - "$prefix/share/tabusa/recipe.schema.json"

  cp -r "$prefix" copy
  expect 0 '"cost": *[0-9]' copy/bin/tabusa solve "$grid" --steps 100 --json
  # It has nothing else to fall back on.
  rm copy/share/tabusa/recipes/ts.yaml copy/lib/tabusa/plugins/acceptance.so
  expect 2 '"ts"' copy/bin/tabusa solve "$grid" --recipe ts --steps 100
  expect 2 'metropolis' copy/bin/tabusa solve "$grid" --recipe sa --steps 100
}

headers_are_pedantic() {
  local flags header
  # pkg-config quotes for a shell.
  eval "flags=($(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags tabusa))"
  flags+=("${warnings[@]}" -pedantic-errors -Wconversion -fsyntax-only)
  while read -r header; do
    echo "#include <$header>" >one.c
    cc -std=c99 "${flags[@]}" one.c
    c++ -std=c++11 "${flags[@]}" -x c++ one.c
  done < <(cd "$prefix/include" && find tabusa -name '*.h')
  [[ -f one.c ]] || fail "there are no headers"
  ! grep -rE '#include <(boost|fmt|hwy|oneapi|spdlog|tbb|yaml-cpp)' "$prefix/include" ||
    fail "the headers need other libraries"
}

# Follows the project's own README.
template() {
  tabusa plugin new my-own --kind "$1" --lang "$2" --out project
  cd project
  ! grep -r '@[A-Z_]*@' . || fail "a placeholder is left"
  # shellcheck disable=SC2016
  sed -n '/^```sh/,/^```$/{/^```/!p}' README.md | bash -e
  passes_every_check build/my-own.so
  ! ldd build/my-own.so | grep -E 'tabusa|boost|tbb|yaml' || fail "it links the host"
  expect 2 'my-own' tabusa validate recipe.yaml
  local instance=$grid
  if [[ $1 == problem ]]; then instance=example.txt; fi
  if [[ $1 == penalty ]]; then instance=$prefix/share/tabusa/examples/tasks15.txt; fi
  expect 0 '"stop": *"steps"' \
    tabusa solve "$instance" --recipe recipe.yaml --plugin-path build --steps 500 --check --json
}

build_tree_is_a_prefix() {
  "$build/bin/tabusa" plugin new kick --kind perturbation --lang c
  cmake -S kick -B kick/build -DCMAKE_PREFIX_PATH="$build"
  cmake --build kick/build
  passes_every_check kick/build/kick.so
}

maxcut() {
  cp -r "$maxcut_project" maxcut
  cd maxcut
  CMAKE_PREFIX_PATH=$prefix cmake -B build
  cmake --build build
  passes_every_check build/maxcut.so
  export TABUSA_PLUGIN_PATH=$PWD/build

  # The sides of K(6,6) are its heaviest cut, all the more with negative edges within them.
  {
    echo 12 41
    for a in {1..6}; do for b in {7..12}; do echo "$a $b 0.25"; done; done
    printf '%s\n' '1 2 -0.1' '7 8 -3' '3 3 5' '4 9 1' '9 4 1'
  } >bipartite
  passes_every_check build/maxcut.so --instance bipartite
  for recipe in ts sa tabusa; do
    expect 0 '"problem": *"maxcut".*"cost": *12(\.0)?,' \
      tabusa solve petersen.txt --recipe $recipe --steps 5000 --check --json
    expect 0 '"cost": *11(\.0)?,' tabusa solve bipartite --recipe $recipe --steps 5000 --check --json
  done
  expect 0 '"stop": *"target"' tabusa solve petersen.txt --target 12 --output best.txt --json
  expect 0 '"cost": *12' tabusa eval petersen.txt --solution best.txt --json
  expect 0 '"problem": *"qap"' tabusa solve "$grid" --steps 1 --json
}

maxcut_errors() {
  c_plugin maxcut.so "$prefix/include" "$maxcut_project"/*.c
  refuses() {
    printf '%b' "$1" >graph
    expect 2 "^error: graph: $2" tabusa solve graph --plugin-path . --steps 1 "${@:3}"
  }
  refuses '3 3\n1 2 1\n\n2 3 1\n' 'the first line gives 3 edges, but 2 follow$'
  refuses '3 1\n1 2 1\n2 3 1\n' 'the first line gives 1 edges, but 2 follow$'
  refuses '3 2\n1 2 1\n0 3 1\n' 'expected two vertices from 1 to 3 and a weight \(line 3\)$'
  refuses '3 3\n1 2 1\n1 3 1\n2 3 x\n' 'expected two vertices and a weight, but found "x"'
  refuses '3 2\n1 2 1\n2 3\n' 'expected two vertices from 1 to 3 and a weight \(line 3\)$'
  refuses '3 1\n1 2 1e300\n' 'a weight is beyond 1e100'
  refuses 'p edge 3 1\ne 1 4\n' 'a vertex must be a whole number from 1 to 3' --problem maxcut
  refuses '\n' 'the file holds no numbers' --problem maxcut
  printf 'p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n' | gzip >graph
  expect 0 '"cost": *2,' tabusa solve graph --plugin-path . --problem maxcut --steps 9 --json
}

# The scenarios called released_* use frozen/version-1: what the first release shipped, and what it wrote.
released=$here/frozen/version-1

# released_plugin KIND: its templates, compiled against its own headers and against today's.
released_plugin() {
  local source=$released/plugins/$1 instance=$grid headers library
  if [[ $1 == problem ]]; then instance=$source/example.txt; fi
  for headers in "$released" "$prefix/include"; do
    mkdir -p c cpp
    c_plugin c/old.so "$headers" "$source/plugin.c"
    c++ -std=c++20 "${warnings[@]}" -shared -fPIC -o cpp/old.so -I"$headers" "$source/plugin.cpp"
    for library in c cpp; do
      passes_every_check $library/old.so --instance "$instance"
      expect 0 '"stop": *"steps"' tabusa solve "$instance" --recipe "$source/recipe.yaml" \
        --plugin-path $library --steps 500 --check --json
    done
  done
}

released_maxcut() {
  local source=$released/plugins/maxcut library
  mkdir old
  c_plugin old/maxcut.so "$released" "$source"/*.c
  cmake -S "$source" -B new -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build new
  for library in old new; do
    expect 0 '"problem": *"maxcut".*"cost": *12' \
      tabusa solve "$source/petersen.txt" --plugin-path $library --steps 1000 --check --json
  done
}

# Its bundled plugins use most of the SDK. They are too long to freeze, so they come from the history.
released_sdk_users() {
  local commit=3f55fc3 source
  git -C "$checkout" cat-file -e "$commit^{commit}" 2>/dev/null || exit 77
  git -C "$checkout" archive $commit plugins | tar -x
  for source in plugins/*/plugin.cpp; do
    c++ -std=c++20 "${warnings[@]}" -fsyntax-only -Iplugins -I"$prefix/include" "$source"
  done
}

released_recipes() {
  local recipe name instance choice
  for recipe in "$released"/recipes/*.yaml; do
    name=$(basename "$recipe" .yaml)
    case $name in
      tsp) instance=towns24.tsp ;;
      flowshop) instance=jobs12.txt ;;
      *) instance=grid20.dat ;;
    esac
    for choice in "$recipe" "$name"; do
      expect 0 'is a valid recipe' tabusa validate "$choice"
      expect 0 '"cost": *[0-9].*"failures": *\[\]' \
        tabusa solve "$released/work/$instance" --recipe "$choice" --steps 2000 --json
    done
  done
}

released_solutions() {
  cd "$released/work"
  expect 0 '"cost": *1598,' tabusa eval grid20.dat --solution solutions/grid20.sln --json
  expect 0 '"cost": *4404,' tabusa eval towns24.tsp --solution solutions/towns24.tour --json
  expect 0 '"cost": *820,' tabusa eval jobs12.txt --solution solutions/jobs12.txt --json
  expect 0 '"cost": *7732,' tabusa eval flow.csv floor.csv --solution solutions/layout.csv --json
  # It wrote plain text under this name.
  expect 0 '"cost": *7732,' tabusa eval flow.csv floor.csv --solution solutions/layout.xlsx --json
}

released_experiment() {
  cp -r "$released"/work/* .
  local stored=$released/work/experiment
  local bench=(tabusa bench grid20.dat 'flow.csv,floor.csv' --steps 300 --out experiment
    --recipe auto --recipe ts --recipe memetic --recipe own.yaml)
  expect 0 'mean gap is 0.76% for ts and 1.84% for memetic' tabusa report experiment
  # Later releases may add columns at the end.
  cut -d, -f1-16 experiment/summary.csv | cmp - "$stored/summary.csv"
  grep -q '16 runs of 4 recipes on 2 instances' experiment/report.html

  expect 0 'the folder already has every run' "${bench[@]}" --seeds 2
  expect 0 '14 runs to make' "${bench[@]}" --seeds 3 --recipe sa
  head -n 16 experiment/runs.jsonl | cmp - "$stored/runs.jsonl"
  grep -q '30 runs of 5 recipes on 2 instances' experiment/report.html
}

# One is of a run that was stopped, and one of a run that is over.
# The time to the best solution shows that it comes from the file, and was not found again.
released_checkpoints() {
  cp "$here"/frozen/version-1.1/*.checkpoint "$released/work/grid20.dat" .
  expect 0 '"cost": *1528,.*"steps": *300000,.*"seconds_to_best": *0.01248' \
    tabusa solve grid20.dat --recipe ts --steps 3e5 --checkpoint stopped.checkpoint --json
  expect 0 '"steps": *1000,.*"seconds_to_best": *0.02864' \
    tabusa solve grid20.dat --steps 1000 --checkpoint over.checkpoint --json
}

packages() {
  command -v dpkg-shlibdeps >/dev/null || exit 77
  cpack --config "$build/CPackConfig.cmake" -B "$scratch/packages"
  local depends
  depends=$(dpkg-deb --field packages/tabusa_*.deb Depends)
  [[ $depends == *libtbb* && $depends == *libhwy* && $depends != *mpi* ]] ||
    fail "the package depends on $depends"
  dpkg-deb --extract packages/tabusa_*.deb deb
  mkdir tar
  tar -xf packages/tabusa-*.tar.gz -C tar --strip-components 1
  for tree in deb/usr tar; do
    expect 0 '"cost"' $tree/bin/tabusa solve $tree/share/tabusa/examples/grid20.dat --steps 9 --json
    expect 0 'Version 2.0, January 2004' cat $tree/share/doc/tabusa/licences/Apache-2.0
    expect 0 'Lohmann' cat $tree/share/doc/tabusa/licences/nlohmann-json3-dev
    expect 0 'picture' cat $tree/share/man/man1/tabusa.1 $tree/share/bash-completion/completions/tabusa
  done
}

"${@:3}"
