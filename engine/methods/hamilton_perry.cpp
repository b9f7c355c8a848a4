#include "core/error.hpp"
#include "methods/method.hpp"

namespace popcast {

Method hamilton_perry_method() {
  return {"hamilton-perry", "", "", five_year_ages, [](const FitInputs&, Model&) {
            throw Error(ErrorCode::bad_request, "This method is not built yet.");
          }};
}

}  // namespace popcast
