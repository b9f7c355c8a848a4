#include "core/error.hpp"
#include "methods/method.hpp"

namespace popcast {

Method north_carolina_2024_method() {
  return {"north-carolina-2024", "", "", single_ages_to_100, [](const FitInputs&, Model&) {
            throw Error(ErrorCode::bad_request, "This method is not built yet.");
          }};
}

}  // namespace popcast
