#include "tools/tuned_source.hpp"

#include <cmath>
#include <cstdio>
#include <span>

#include "popcast/core/text.hpp"

namespace popcast::tools {
namespace {

/// Three significant digits are more than the data can tell.
std::string figure(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.3g", std::abs(value) < 5e-5 ? 0 : value);
  return text.data();
}

std::string figures(std::span<const double> values) {
  std::vector<std::string> texts;
  for (const double value : values) texts.push_back(figure(value));
  return "{" + join(texts) + "}";
}

std::string curve_text(const RangeCurve& curve) {
  return figures(std::array{curve.base, curve.small, curve.power, curve.large, curve.shared});
}

std::string curve_text(const AgeErrorCurve& curve) {
  return figures(std::array{curve.base, curve.small});
}

template <typename Curves>
std::string curves_text(const Curves& curves) {
  std::string text = "{{\n";
  for (std::size_t band = 0; band < curves.size(); ++band)
    text += concat(curve_text(curves[band]), ",  // ", band == 0 ? "all ages" : label_of(range_bands[band]),
                   "\n");
  return text + "}}";
}

}  // namespace

std::string tuned_source(const recommended::Tuning& tuning) {
  const auto field = [](const char* name, const std::string& value) {
    return concat(".", name, " = ", value, ",\n");
  };
  const auto& [trend, ages, towns, ranges] = tuning;
  return concat(
      "// Written by scripts/tune. Run that instead of editing this file.\n\n"
      "#include \"popcast/methods/recommended/tuning.hpp\"\n\nnamespace popcast::recommended {\n\n"
      "const Tuning& tuned() {\nstatic constexpr TrendTuning trend{\n",
      field("weights", figures(trend.weights)), field("recent_weight", figure(trend.recent_weight)),
      field("recent_persistence", figure(trend.recent_persistence)), "};\nstatic constexpr AgeTuning ages{\n",
      field("typical", figures(ages.typical)), field("by_size", figures(ages.by_size)),
      field("memory", figure(ages.memory)), field("own_weight", figure(ages.own_weight)),
      field("half_trust", figure(ages.half_trust)),
      field("turnover_by_mobility", figure(ages.turnover_by_mobility)),
      field("turnover_by_arrivals", figure(ages.turnover_by_arrivals)),
      "};\nstatic constexpr TownTuning towns{\n", field("trend_weight", figure(towns.trend_weight)),
      field("size_weight", figure(towns.size_weight)), "};\nstatic constexpr RangeTuning ranges{\n",
      field("state", curves_text(ranges.state)), field("county", curves_text(ranges.county)),
      field("town", curve_text(ranges.town)), field("estimated_year", figure(ranges.estimated_year)),
      "};\nstatic constexpr Tuning tuning{trend, ages, towns, ranges};\nreturn tuning;\n}\n\n"
      "}  // namespace popcast::recommended\n");
}

std::string tuned_source(const TownAgeTuning& tuning) {
  return concat(
      "// Written by scripts/tune. Run that instead of editing this file.\n\n"
      "#include \"popcast/towns/age_tuning.hpp\"\n\nnamespace popcast {\n\n"
      "const TownAgeTuning& tuned_town_ages() {\nstatic constexpr TownAgeTuning tuning{\n.with_cohort = ",
      figures(tuning.with_cohort), ",\n.half_trust = ", figure(tuning.half_trust),
      ",\n.with_profile = ", curves_text(tuning.with_profile),
      ",\n.without_profile = ", curves_text(tuning.without_profile),
      ",\n};\nreturn tuning;\n}\n\n}  // namespace popcast\n");
}

}  // namespace popcast::tools
