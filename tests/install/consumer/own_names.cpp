// A program may have headers with the same paths as popcast's.
#include <iostream>

#include "core/table.hpp"
#include "popcast/api/engine.hpp"
#include "popcast/api/json_api.hpp"
#include "popcast/io/table_csv.hpp"

#if __has_include("popcast/projection/outcome.hpp")
#error "The engine's workings should be out of a program's sight"
#endif

int main() {
  const Furniture furniture;
  std::cout << popcast::write_csv({{"legs"}, {{furniture.legs}}});
}
