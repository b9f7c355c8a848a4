#pragma once

#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace popcast::testing {

/// The figures that a program in tests/workings/ gives, by name.
class Working {
 public:
  explicit Working(const std::string& program) : path_("tests/workings/figures/" + program + ".txt") {}

  double operator()(const std::string& name) const { return list(name).at(0); }

  std::vector<double> list(const std::string& name) const {
    std::ifstream file(path_);
    if (!file) throw std::runtime_error("Cannot open " + path_ + ". Run the tests from the project's root.");
    const std::string start = name + " = ";
    for (std::string line; std::getline(file, line);) {
      if (!line.starts_with(start)) continue;
      std::istringstream numbers(line.substr(start.size()));
      std::vector<double> values;
      for (double value = 0; numbers >> value;) values.push_back(value);
      if (!values.empty() && numbers.eof()) return values;
    }
    throw std::runtime_error(path_ + " has no numbers for \"" + name + "\".");
  }

 private:
  std::string path_;
};

}  // namespace popcast::testing
