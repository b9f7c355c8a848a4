#pragma once

#include "popcast/io/import/table/survey.hpp"

// Numbers that stand for ages and sexes. Each is settled by the user's answer or the table's arithmetic, or
// is asked about.
namespace popcast {

class AgeCodes {
 public:
  /// `loaded_people` is the known population of the survey's first place.
  AgeCodes(const AnyTable& table, const TableSurvey& survey, std::optional<double> loaded_people);

  /// Nothing if the label is no age.
  std::optional<AgeRange> ages(std::string_view label) const;
  /// True for ages such as 16+ or 5-17 beside a full set of groups, some of which they cut through.
  bool is_summary(AgeRange ages) const { return summaries_.contains(ages); }

 private:
  std::string settle(std::optional<double> loaded_people) const;
  std::string settle_codes(std::optional<double> loaded_people) const;
  std::string settle_top() const;
  void apply(std::string_view reading);
  void find_summaries();

  const AnyTable& table_;
  const TableSurvey& survey_;
  std::map<int, double> bare_;  ///< The sum of the figures of each bare number.
  std::set<AgeRange> ranges_;   ///< The labels that spell out their ages.
  std::map<int, AgeRange> meanings_;
  std::set<AgeRange> summaries_;
  mutable std::map<std::string, std::optional<AgeRange>, std::less<>> labels_read_;
};

/// The sex of each code in a table's column of sexes.
std::map<std::string, Sex, std::less<>> sex_codes(const AnyTable& table, const TableSurvey& survey,
                                                  const AgeCodes& ages);

}  // namespace popcast
