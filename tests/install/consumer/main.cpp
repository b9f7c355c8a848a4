#include <fstream>
#include <iostream>
#include <iterator>

#include "popcast/api/engine.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/table_csv.hpp"

int main() {
  popcast::Engine engine;
  for (const std::string name : {"national", "maine"}) {
    std::ifstream file(DATA_DIR "/" + name + ".json");
    const std::string json(std::istreambuf_iterator<char>(file), {});
    engine.load(name, popcast::read_dataset(json, name));
  }
  std::cout << popcast::write_csv(
      engine.project({.data = "maine", .method = "recommended", .to = 2040}).table);
  try {
    engine.project({.data = "maine", .method = "none"});
  } catch (const popcast::Error& error) {
    return error.code() == popcast::ErrorCode::bad_request ? 0 : 1;
  }
  return 1;
}
