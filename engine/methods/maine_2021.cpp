#include "core/error.hpp"
#include "methods/method.hpp"

namespace popcast {

Method maine_2021_method() {
  return {"maine-2021", "", "", five_year_ages, [](const FitInputs&, Model&) {
            throw Error(ErrorCode::bad_request, "This method is not built yet.");
          }};
}

}  // namespace popcast
