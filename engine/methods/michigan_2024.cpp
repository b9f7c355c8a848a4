#include "core/error.hpp"
#include "methods/method.hpp"

namespace popcast {

Method michigan_2024_method() {
  return {"michigan-2024", "", "", single_ages_to_85, [](const FitInputs&, Model&) {
            throw Error(ErrorCode::bad_request, "This method is not built yet.");
          }};
}

}  // namespace popcast
