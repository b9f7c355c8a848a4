#include "core/error.hpp"
#include "methods/method.hpp"

namespace popcast {

Method minnesota_2017_method() {
  return {"minnesota-2017", "", "", single_ages_to_100, [](const FitInputs&, Model&) {
            throw Error(ErrorCode::bad_request, "This method is not built yet.");
          }};
}

}  // namespace popcast
