#pragma once

#include <map>
#include <string>
#include <vector>

#include "popcast/methods/fit.hpp"
#include "popcast/projection/exposure.hpp"
#include "popcast/projection/ranges.hpp"
#include "popcast/projection/unused_inputs.hpp"
#include "popcast/towns/ages.hpp"
#include "popcast/towns/shares.hpp"

namespace popcast {

/// A method fitted to one state and projected with no scenario. It is made once; each edit starts from it.
/// The data sets must outlive it.
class Baseline {
 public:
  /// `match` names a published projection, or is empty.
  Baseline(const Method& method, const Dataset& data, const Dataset& national, const FitRequest& request,
           const std::string& match = {});
  /// The same for a model that is already fitted, as when many tunings are tried on one base period.
  Baseline(const Method& method, std::shared_ptr<BasePeriod> base, Model model);
  Baseline(const Baseline&) = delete;
  Baseline& operator=(const Baseline&) = delete;

  const Method& method() const { return *method_; }
  const Dataset& data() const { return base_->data; }
  const Evidence& evidence() const { return base_->evidence; }
  const History& history() const { return base_->history; }
  const VitalStatistics& vital() const { return base_->vital; }
  const Model& model() const { return model_; }
  const Projection& projection() const { return projection_; }
  const std::string& match() const { return match_; }

  /// The ranges were measured for the method itself, not for one bent to someone else's totals.
  bool has_ranges() const { return model_.ranges && match_.empty(); }
  /// An area with `people` at the launch, or several that lie in these counties of the model.
  RangePlace range_place(const AreaCode& area, double people) const;
  RangePlace range_place(Level level, double people, const std::vector<int>& counties) const;
  /// How far the totals of `year` are from a count.
  RangeYears range_years(int year) const;
  /// The range around `people` in `year`; nothing if the run has no ranges.
  std::optional<PredictionInterval> range_around(const RangePlace& place, int year, double people,
                                                 Precision precision, AgeRange ages = {}) const;
  /// Ranges for later years are extrapolated. Nothing if the run has no ranges.
  std::optional<int> range_tested_until() const;
  /// The index in `projection().years` of the last year that is an estimate.
  int last_known_index() const;

  /// The counties that make up a state, or hold a county or town, by their index in the model.
  /// Throws, listing the choices, if the area is not projected.
  std::vector<int> counties_of(const AreaCode& area) const;

  struct Towns {
    std::vector<TownShare> shares;
    Notes notes;
    ReadLog reads;
  };
  /// Fitted when first asked for.
  const Towns& towns(int county) const;
  struct TownAges {
    std::vector<AgeProfile> profiles;  ///< In the order of the towns.
    Notes notes;
    ReadLog reads;
  };
  /// Read when first asked for.
  const TownAges& town_ages(int county) const;
  /// A town's index among its county's; -1 for a state or county.
  int town_index(const AreaCode& area) const;

  /// What `check_plausibility` finds in the counties. Checked when first asked for.
  const Notes& doubts() const;

  /// What has been read of the evidence since the last call. The fit's own reading is kept apart, so that
  /// a later look at the data does not count as a use.
  ReadLog take_reads() const;
  /// On the user's figures: those that disagree, and those that neither the fit, the towns nor the scenario
  /// read.
  const Notes& input_notes(const ReadLog& scenario_reads, Results results = Results::population) const;

  /// By age group. Summed when first asked for.
  const std::vector<FertilityExposure>& fertility_exposure(int county, int step) const;

 private:
  void project_counties();
  int county_index(const AreaCode& code) const;

  const Method* method_;
  std::shared_ptr<BasePeriod> base_;
  std::string match_;
  Model model_;

  Projection projection_;
  mutable std::map<int, Towns> towns_;
  mutable std::map<int, TownAges> town_ages_;
  mutable std::optional<Notes> doubts_;
  ReadLog fit_reads_;
  mutable std::map<Results, std::pair<ReadLog, Notes>> input_notes_;  ///< For the last scenario's reads.
  mutable std::optional<int> years_since_census_;
  mutable std::vector<std::vector<std::vector<FertilityExposure>>> fertility_exposure_;
};

/// Any area of the data set, or the "rest of" one of its counties. Throws, listing the choices, otherwise.
Area require_area(const Dataset& data, const AreaCode& code);

/// The state that an area lies in.
AreaCode state_of(const Dataset& data, const AreaCode& code);

}  // namespace popcast
