#include "popcast/methods/registry.hpp"

#include "popcast/core/error.hpp"

namespace popcast {

Method recommended_method();
Method maine_2021_method();
Method maine_2010_method();
Method north_carolina_2024_method();
Method michigan_2024_method();
Method minnesota_2017_method();
Method hamilton_perry_method();

const std::vector<Method>& all_methods() {
  static const std::vector<Method> methods{
      recommended_method(),   maine_2021_method(),     maine_2010_method(),     north_carolina_2024_method(),
      michigan_2024_method(), minnesota_2017_method(), hamilton_perry_method(),
  };
  return methods;
}

const Method& find_method(std::string_view id) {
  std::vector<std::string> ids;
  for (const Method& method : all_methods()) {
    if (method.id == id) return method;
    ids.push_back(method.id);
  }
  throw Error(ErrorCode::bad_request, "Unknown method \"", id, "\". Choose one of: ", join(ids), ".");
}

}  // namespace popcast
