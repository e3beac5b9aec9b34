// Facts about Tabusa 1.0 that its experiment folders depend on and do not hold. Never edit them.
#pragma once

#include <map>
#include <string>

namespace tabusa::first_release {

// For each of its components, stages and groups, the parameters that had a default.
inline const std::map<std::string, std::string> defaults{
    {"always", ""},
    {"better", ""},
    {"cases", "min-ruggedness min-relief min-size"},
    {"choose", ""},
    {"cohesive", "fill"},
    {"cycle", ""},
    {"fifo", ""},
    {"flip", ""},
    {"flowshop", ""},
    {"frequency", "recent"},
    {"great-deluge", "height"},
    {"greedy", ""},
    {"identity", ""},
    {"insert", ""},
    {"iterate", "perturb accept"},
    {"late", "length"},
    {"members", "copies"},
    {"metropolis", "start end schedule reheats reheat-to"},
    {"neh", ""},
    {"not-worse", ""},
    {"order", ""},
    {"population", "size crossover brood spacing renew"},
    {"portfolio", ""},
    {"qap", "maximise metric decimal"},
    {"qap-general", "maximise decimal"},
    {"random", ""},
    {"random-moves", "count"},
    {"reactive", "increase decrease longest-cycle repeats chaos"},
    {"rebuild", "regions count max-count"},
    {"record-to-record", "deviation"},
    {"remove-and-reinsert", "count"},
    {"restart", ""},
    {"reverse", ""},
    {"robust", "min-tenure skew forget"},
    {"rotate", ""},
    {"scramble", "length"},
    {"search", "select aspiration accept"},
    {"sequence", ""},
    {"share", "topology rounds"},
    {"step-counting", "length"},
    {"stop", ""},
    {"swap", ""},
    {"threshold", "start end"},
    {"tsp", ""},
    {"uniform", ""},
    {"visited", "length"}};

// The checksum of each bundled recipe's file.
inline const std::map<std::string, std::string> recipes{
    {"auto", "crc64:57e6c833df99a629"},
    {"cooperative", "crc64:ae3b6cb34d61abaa"},
    {"flowshop", "crc64:b05eaf5c5efb9336"},
    {"iterated-ts", "crc64:93b4ebe682435d8c"},
    {"late-acceptance", "crc64:963729ffdaafd27d"},
    {"memetic", "crc64:dbb3600c6042eead"},
    {"paper-ts", "crc64:c68cd22d8809bb6e"},
    {"portfolio", "crc64:9cbdfbe316cd6342"},
    {"reactive-ts", "crc64:66b7dbd72f130865"},
    {"sa-then-ts", "crc64:65ea66ca0d415903"},
    {"sa", "crc64:c6143575cd2d645d"},
    {"tabusa", "crc64:fa0f4abb35fd9edf"},
    {"ts", "crc64:a012d2885b58ebe6"},
    {"tsp", "crc64:9cb08ee69849fbc7"},
    {"vns", "crc64:9d400e9f3163df03"}};

}  // namespace tabusa::first_release
