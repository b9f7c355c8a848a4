// Imports a made-up file, then one with ten times the rows, and prints how time and memory grew.

#include <malloc.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <new>

#include "popcast/core/text.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import.hpp"

namespace {

using namespace popcast;

std::size_t bytes_held = 0;
std::size_t most_bytes_held = 0;

std::string state_of(int county) {
  return zero_padded(1 + county / 400, 2);
}

std::string county_of(int county) {
  return zero_padded(1 + 2 * (county % 400), 3);
}

InputFile observations(int counties) {
  std::string csv = "area,year,measure,sex,age,value\n";
  for (int county = 0; county < counties; ++county) {
    for (int row = 0; row < 10 * 36; ++row) {
      csv += concat(state_of(county), county_of(county), ",", 2010 + row / 36, ",population,",
                    name_of(sexes.at(row % 2)), ",", label_of(five_year_ages.range(row % 36 / 2)), ",",
                    100 + county + row, "\n");
    }
  }
  return {"observations.csv", csv};
}

InputFile single_ages(int counties) {
  std::string csv = "SUMLEV,STATE,COUNTY,STNAME,CTYNAME,YEAR,AGE,TOT_POP,TOT_MALE,TOT_FEMALE\n";
  for (int county = 0; county < counties; ++county) {
    for (int row = 0; row < 6 * 86; ++row) {
      csv += concat("050,", state_of(county), ",", county_of(county), ",State,County ", county, ",",
                    1 + row / 86, ",", row % 86, ",", county + 2 * row, ",", county + row, ",", row, "\n");
    }
  }
  return {"cc-est2024-syasex.csv", csv};
}

struct Cost {
  double seconds = 1e9;
  double megabytes = 0;
  long rows = 0;
};

/// Processor time, as the best of three means of `repeats` imports, and the most memory held beyond the file.
/// The small file is repeated so that both are timed for equally long, and suffer the same noise.
Cost cost_of(InputFile file, int repeats) {
  Cost cost{.rows = std::count(file.bytes.begin(), file.bytes.end(), '\n') - 1};
  std::vector<InputFile> files;
  files.push_back(std::move(file));
  for (int run = 0; run < 3; ++run) {
    const std::size_t before = most_bytes_held = bytes_held;
    const std::clock_t start = std::clock();
    for (int repeat = 0; repeat < repeats; ++repeat) import_files({}, files);
    cost.seconds =
        std::min(cost.seconds, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / repeats);
    cost.megabytes = static_cast<double>(most_bytes_held - before) / 1e6;
  }
  return cost;
}

}  // namespace

void* operator new(std::size_t size) {
  void* memory = std::malloc(std::max<std::size_t>(size, 1));
  if (memory == nullptr) throw std::bad_alloc();
  bytes_held += malloc_usable_size(memory);
  most_bytes_held = std::max(most_bytes_held, bytes_held);
  return memory;
}

void operator delete(void* memory) noexcept {
  bytes_held -= malloc_usable_size(memory);
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
  operator delete(memory);
}

int main() {
  std::printf("%-14s %10s %8s %8s %10s %8s %8s %7s %7s\n", "layout", "rows", "seconds", "MB", "rows",
              "seconds", "MB", "time", "memory");
  for (const auto& [name, make] :
       {std::pair("observations", &observations), {"cc-est syasex", &single_ages}}) {
    const Cost small = cost_of(make(314), 10);
    const Cost large = cost_of(make(3140), 1);
    std::printf("%-14s %10ld %8.3f %8.1f %10ld %8.3f %8.1f %6.1fx %6.1fx\n", name, small.rows, small.seconds,
                small.megabytes, large.rows, large.seconds, large.megabytes, large.seconds / small.seconds,
                large.megabytes / small.megabytes);
  }
}
