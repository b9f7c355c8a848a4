#include <array>

#include "fuzz/fuzzing.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/import.hpp"
#include "popcast/io/table_csv.hpp"

namespace {

using namespace popcast;

const Dataset& fuzz_base() {
  static const Dataset base =
      import_files({}, {{"base.csv",
                         "area,year,measure,sex,age,value,name,series\n"
                         "04001,2020,population,female,0-19,500,Peña County,census-v2021\n"
                         "04001,2020,population,female,20+,900,,census-v2021\n"
                         "04001,2020,population,male,0-19,510,,census-v2021\n"
                         "04001,2020,population,male,20+,880,,census-v2021\n"
                         "04001,2020,births,,25-29,30,,wonder-births\n"
                         "0400112345,2020,population,,,70,Alder town,census-v2021\n"}})
          .data;
  return base;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  constexpr std::array names{"data.csv",          "cc-est2021.csv",          "cc-est2020int.csv",
                             "acs5-2019.csv",     "cc-est2020-alldata6.csv", "ACSST5Y2021.S0101.csv",
                             "DEC_00_SF1_DP1.csv"};
  std::vector<InputFile> files{{names.at(size % names.size()), std::string(fuzzing::text_of(bytes, size))}};
  if (files[0].bytes.starts_with("UNITID")) files.push_back({"hd.csv", "UNITID,COUNTYCD\n100001,4001\n"});
  Dataset data;
  try {
    data = import_files(size % 2 == 0 ? Dataset{} : fuzz_base(), files, {.vintage = 2021}).data;
  } catch (const Error&) {
    return 0;
  }
  // From here on, an exception is a finding too.
  fuzzing::require(read_dataset(write_dataset(data), "saved") == data,
                   "what was imported can be saved and opened");
  fuzzing::require(!write_csv(observations_table(data)).empty(), "what was imported can be exported");
  return 0;
}
