// Makes a plugin out of small classes. The header of each kind says what its class needs.
//
//   TABUSA_PLUGIN("my-library", sdk::acceptance<RecordToRecord>, sdk::tabu<ShortMemory>)
#pragma once

#include <tabusa/sdk/acceptance.hpp>
#include <tabusa/sdk/deltas.hpp>
#include <tabusa/sdk/neighbourhood.hpp>
#include <tabusa/sdk/operators.hpp>
#include <tabusa/sdk/penalty.hpp>
#include <tabusa/sdk/problem.hpp>
#include <tabusa/sdk/tabu.hpp>
#include <tabusa/sdk/text.hpp>
