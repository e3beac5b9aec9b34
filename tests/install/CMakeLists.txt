# Tests of the installed tree. Each is a function of scenarios.sh; the first installs for all.
function(add_scenario)
  string(JOIN . name install ${ARGN})
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/scenarios.sh ${PROJECT_BINARY_DIR}
                                ${TABUSA_TEST_PREFIX} ${ARGN})
  set(fixture FIXTURES_REQUIRED)
  if(name STREQUAL install.install_and_move)
    set(fixture FIXTURES_SETUP)
  endif()
  set_tests_properties(${name} PROPERTIES ${fixture} installed TIMEOUT 600 SKIP_RETURN_CODE 77)
endfunction()

foreach(scenario install_and_move tree_stands_alone headers_are_pedantic build_tree_is_a_prefix
        maxcut maxcut_errors
        released_maxcut released_sdk_users released_recipes released_solutions released_experiment
        released_checkpoints)
  add_scenario(${scenario})
endforeach()
foreach(kind problem neighbourhood tabu acceptance constructor perturbation crossover)
  add_scenario(template ${kind} c)
  add_scenario(template ${kind} cpp)
  add_scenario(released_plugin ${kind})
endforeach()
foreach(kind stage penalty)
  add_scenario(template ${kind} c)
  add_scenario(template ${kind} cpp)
endforeach()
if(NOT TABUSA_SANITIZE)
  add_scenario(packages)
endif()
