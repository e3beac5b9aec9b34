#include "experiment/machine.hpp"

#include <sched.h>
#include <sys/utsname.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <numeric>
#include <set>
#include <thread>

#include "executors/tbb_executor.hpp"
#include "experiment/text.hpp"

namespace tabusa::experiment {
namespace {

utsname system_names() {
  utsname names{};
  uname(&names);
  return names;
}

std::string processor_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
  }
  return system_names().machine;
}

}  // namespace

Machine this_machine(const std::string& version) {
  const utsname names = system_names();
  return {version, as_name(names.nodename), as_name(processor_name()),
          std::string(names.sysname) + " " + names.release + " " + names.machine,
          static_cast<int>(std::thread::hardware_concurrency())};
}

CpuAllowance this_allowance(std::optional<int> threads) {
  CpuAllowance allowance{system_names().nodename, {}, cpu_quota().value_or(CPU_SETSIZE), threads};
  // Containers on one machine have their own host names, but share this.
  std::ifstream("/proc/sys/kernel/random/boot_id") >> allowance.machine;
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) != 0) {
    allowance.cores.resize(usable_cores());
    std::iota(allowance.cores.begin(), allowance.cores.end(), 0);
    return allowance;
  }
  for (int core = 0; core < CPU_SETSIZE; ++core) {
    if (CPU_ISSET(core, &allowed)) allowance.cores.push_back(core);
  }
  return allowance;
}

std::vector<int> share_cores(std::span<const CpuAllowance> allowances, bool timed) {
  // The processes take turns to claim a free core, starting with those that may use the fewest
  // cores.
  std::vector<std::size_t> order(allowances.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return allowances[i].cores.size(); });
  std::vector<int> shares(allowances.size());
  std::map<std::string, std::set<int>> taken;
  for (bool any = true; any;) {
    any = false;
    for (const std::size_t i : order) {
      const CpuAllowance& allowance = allowances[i];
      std::set<int>& busy = taken[allowance.machine];
      const auto core =
          std::ranges::find_if(allowance.cores, [&](int own) { return !busy.contains(own); });
      if (core == allowance.cores.end() || std::ssize(busy) >= allowance.quota ||
          shares[i] == allowance.threads)
        continue;
      busy.insert(*core);
      ++shares[i];
      any = true;
    }
  }
  for (std::size_t i = 0; i < allowances.size() && !timed; ++i)
    shares[i] = allowances[i].threads.value_or(std::max(shares[i], 1));
  return shares;
}

}  // namespace tabusa::experiment
