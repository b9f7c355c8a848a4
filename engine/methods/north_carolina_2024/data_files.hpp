#pragma once

#include "popcast/methods/north_carolina_2024/origins.hpp"

namespace popcast::north_carolina {

std::vector<std::string> data_file_names();

/// The paper's four data files.
class DataFiles : public DetailTables {
 public:
  DataFiles(const FitInputs& inputs, std::span<const Settings> by_county, const Grouping& races);

  Table make(const std::string& name, const Model& model, const Projection& projection,
             bool exact) const override;

 private:
  std::vector<std::string> races_;
  std::vector<AgeRange> broad_ages_;
  std::vector<OriginModel> origins_;  ///< One for each county, unless `lacks_origins_` names one.
  std::string lacks_origins_;
};

}  // namespace popcast::north_carolina
