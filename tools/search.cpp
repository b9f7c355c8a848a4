#include "tools/search.hpp"

#include <algorithm>

namespace popcast::tools {

void minimise(std::vector<FreeParameter> parameters, int rounds, const std::function<double()>& loss) {
  double best = loss();
  for (int round = 0; round < rounds; ++round) {
    for (FreeParameter& parameter : parameters) {
      const double start = *parameter.value;
      const auto improves = [&](double step) {
        *parameter.value = std::clamp(start + step, parameter.least, parameter.most);
        const double found = *parameter.value == start ? best : loss();
        if (found >= best - 1e-10) return false;
        best = found;
        parameter.step = step;
        return true;
      };
      if (improves(parameter.step) || improves(-parameter.step)) continue;
      *parameter.value = start;
      parameter.step /= 2;
    }
  }
}

}  // namespace popcast::tools
