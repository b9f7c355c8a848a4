#include "popcast/io/import/table/heading.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

#include "popcast/core/text.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"

namespace popcast {
namespace {

/// A word in lower case, a run of digits or a mark, with its place in the heading.
struct HeadingToken {
  std::string text;
  std::size_t start = 0;
  std::size_t end = 0;
};

/// "TotalPop_2020" is total, pop, 2020.
std::vector<HeadingToken> heading_tokens(std::string_view text) {
  const auto is_upper = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  const auto is_letter = [&](std::size_t at) {
    return at < text.size() && (is_upper(text[at]) || is_lower(text[at]) || text[at] == '\xC3' ||
                                (at > 0 && text[at - 1] == '\xC3'));
  };
  const auto starts_word = [&](std::size_t at) {
    return is_upper(text[at]) && is_lower(text[at - 1]) && (at + 1 == text.size() || !is_upper(text[at + 1]));
  };
  std::vector<HeadingToken> tokens;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    end = at + std::max<std::size_t>(1, leading_digits(text.substr(at)).size());
    while (is_letter(at) && is_letter(end) && !starts_word(end)) ++end;
    std::string word = lower_case(text.substr(at, end - at));
    if (is_one_of(text.substr(at, 3), {"‐", "‑", "–", "—", "−", "≥"})) {
      word = text.substr(at, 3) == "≥" ? ">=" : "-";
      end = at + 3;
    } else if (!is_letter(at) && word.find_first_of("0123456789-+<>=%/&") != 0) {
      continue;
    }
    tokens.push_back({std::move(word), at, end});
  }
  return tokens;
}

std::optional<Measure> measure_of_word(std::string_view word) {
  static const auto known = [] {
    std::vector<std::pair<std::string, Measure>> words{{"pop", Measure::population},
                                                       {"popn", Measure::population},
                                                       {"populations", Measure::population},
                                                       {"inhabitants", Measure::population},
                                                       {"livebirths", Measure::births},
                                                       {"netmig", Measure::net_migration},
                                                       {"netmigrants", Measure::net_migration},
                                                       {"housingunits", Measure::homes},
                                                       {"dwellings", Measure::homes},
                                                       {"occupiedhousingunits", Measure::households},
                                                       {"labourforce", Measure::labor_force},
                                                       {"civilianlaborforce", Measure::labor_force},
                                                       {"buildingpermits", Measure::permits},
                                                       {"gq", Measure::group_quarters}};
    for (const std::string_view name : measure_names()) {
      const auto measure = measure_named(name);
      if (!measure || measure == Measure::projection) continue;
      words.emplace_back(key_of(name), *measure);
      if (name.ends_with('s')) words.emplace_back(key_of(name.substr(0, name.size() - 1)), *measure);
    }
    return words;
  }();
  const auto found =
      std::find_if(known.begin(), known.end(), [&](const auto& one) { return one.first == word; });
  return found != known.end() ? std::optional(found->second) : std::nullopt;
}

bool is_age_word(std::string_view word) {
  return is_one_of(word,
                   {"+",   "<",  ">",    ">=",    "=",       "&",    "under", "to", "through", "thru", "plus",
                    "and", "or", "over", "older", "younger", "less", "than",  "up", "above",   "more"});
}

class HeadingReader {
 public:
  HeadingReader(std::string_view text, bool packed_ages)
      : text_(text), tokens_(heading_tokens(text)), packed_ages_(packed_ages) {}

  Heading read() {
    while (at_ < tokens_.size()) {
      if (is_digits(word(0))) {
        take_number();
      } else if (!take_phrase()) {
        take_other();
      }
    }
    finish_ages();
    if (rest_end_ > 0) heading_.rest = text_.substr(rest_start_, rest_end_ - rest_start_);
    heading_.timing = says_.projection ? Timing::projection
                      : says_.base     ? Timing::base
                      : says_.july     ? Timing::estimate
                      : says_.april    ? Timing::april
                      : says_.estimate ? Timing::estimate
                      : says_.census   ? Timing::april
                                       : Timing::unsaid;
    return heading_;
  }

 private:
  struct Timings {
    bool projection = false;
    bool base = false;
    bool july = false;
    bool april = false;
    bool estimate = false;
    bool census = false;
  };

  std::string_view word(std::size_t ahead) const {
    return at_ + ahead < tokens_.size() ? std::string_view(tokens_[at_ + ahead].text) : "";
  }

  int number(std::size_t ahead) const {
    return word(ahead).size() <= 4 && is_digits(word(ahead))
               ? static_cast<int>(read_whole_number(word(ahead)).value_or(-1))
               : -1;
  }

  bool is_year(std::size_t ahead) const { return word(ahead).size() == 4 && read_year(word(ahead)); }

  void not_understood(std::size_t index) {
    rest_start_ = std::min(rest_start_, tokens_[index].start);
    rest_end_ = std::max(rest_end_, tokens_[index].end);
  }

  /// False, with nothing changed, if the word is unknown.
  bool take_word(std::string_view text) {
    if (const auto measure = measure_of_word(text)) {
      // "Group quarters population" is of group quarters, but "household population" is not of households.
      if (heading_.measure && heading_.measure != measure) {
        const Measure other = measure == Measure::population ? *heading_.measure : *measure;
        const bool has_people = measure == Measure::population || heading_.measure == Measure::population;
        if (!has_people || other != Measure::group_quarters) return false;
        heading_.measure = other;
      } else {
        heading_.measure = measure;
      }
    } else if (const auto sex = is_one_of(text, {"w", "t", "b", "persons"}) || means_total(text)
                                    ? std::nullopt
                                    : read_sex(text)) {
      heading_.sex = heading_.sex.value_or(*sex) == sex ? *sex : Sex::both;
    } else if (text == "allages") {
      heading_.ages = "all ages";
    } else if (is_one_of(text, {"total", "totals", "tot", "all"})) {
      heading_.is_total = true;
    } else if (is_one_of(text, {"value", "count", "number", "people", "persons", "residents", "perwt"})) {
      heading_.is_value = true;
    } else {
      return take_timing(text) ||
             is_one_of(text, {"age", "ages", "aged", "year",  "years",  "yr",     "yrs",     "old",
                              "x",   "y",    "fy",   "cy",    "of",     "as",     "by",      "in",
                              "the", "for",  "sex",  "group", "groups", "annual", "resident"});
    }
    return true;
  }

  bool take_timing(std::string_view text) {
    if (is_one_of(text, {"proj", "projection", "projections", "projected", "forecast", "forecasts"}))
      return says_.projection = true;
    if (is_one_of(text, {"est", "estimate", "estimates", "estimated", "observed", "actual", "intercensal",
                         "postcensal", "revised", "final", "provisional", "certified", "historical"}))
      return says_.estimate = true;
    if (is_one_of(text, {"july", "jul"})) return says_.july = true;
    if (is_one_of(text, {"april", "apr"})) return says_.april = true;
    if (is_one_of(text, {"census", "decennial"})) return says_.census = true;
    if (text == "base") return says_.base = true;
    return false;
  }

  /// Words that were run together, as in "popestimate".
  bool take_run(std::string_view text) {
    if (take_word(text)) return true;
    for (std::size_t length = text.size() > 30 ? 0 : text.size(); length-- > 3;) {
      if (text.size() - length < 3) continue;
      const auto before = std::pair(heading_, says_);
      if (take_word(text.substr(0, length)) && take_run(text.substr(length))) return true;
      std::tie(heading_, says_) = before;
    }
    return false;
  }

  bool take_phrase() {
    for (const std::size_t length : {3, 2}) {
      const std::string phrase = concat(word(0), word(1), length == 3 ? word(2) : "");
      const bool is_known = measure_of_word(phrase) || is_one_of(phrase, {"allages", "bothsexes"});
      if (at_ + length > tokens_.size() || !is_known || !take_word(phrase)) continue;
      at_ += length;
      return true;
    }
    if (is_one_of(word(0), {"v", "vintage"}) && is_year(1)) {
      at_ += 2;
      return true;
    }
    if (key_of(word(0)).size() != word(0).size() || !take_run(word(0))) return false;
    const bool has_day = is_one_of(word(0), {"july", "jul", "april", "apr"}) && number(1) == 1;
    at_ += !has_day ? 1 : word(2) == "st" ? 3 : 2;
    return true;
  }

  void take_other() {
    if (is_one_of(word(0), {"%", "percent", "percentage", "pct", "change", "chg", "growth", "share", "rate",
                            "ratio", "median", "mean", "average", "per", "density", "rank", "moe", "margin"}))
      heading_.is_derived = true;
    if (is_age_word(word(0))) {
      age_tokens_.push_back(at_);
    } else if (word(0) != "-" && word(0) != "/") {
      not_understood(at_);
    }
    ++at_;
  }

  void take_year(std::size_t ahead, int month, std::size_t length) {
    if (heading_.year && heading_.year != number(ahead)) {
      not_understood(at_ + ahead);
      heading_.is_derived = true;
    }
    heading_.year = number(ahead);
    says_.april = says_.april || month == 4;
    says_.july = says_.july || month == 7;
    at_ += length;
  }

  void take_number() {
    const int low = number(0) / 100;
    const bool is_packed = word(0).size() == 4 && low % 5 == 0 && number(0) % 100 == low + 4;
    if (packed_ages_ && (is_packed || word(0) == "04" || word(0) == "59")) {
      const int first = word(0) == "59" ? 5 : low;
      tokens_[at_].text = concat(first, "-", first + 4);
      age_tokens_.push_back(at_++);
    } else if (word(1) == "/" && number(2) == 1 && word(3) == "/" && is_year(4)) {
      take_year(4, number(0), 5);
    } else if (!is_year(0)) {
      age_tokens_.push_back(at_++);
    } else if (word(1) == "-" && word(2).size() == 2 && word(3) == "-" && word(4) == "01") {
      take_year(0, number(2), 5);
    } else if (is_one_of(word(1), {"-", "/"}) && word(2).size() == 2 && number(2) == (number(0) + 1) % 100) {
      // "2019-20" is a span of time, and no age.
      not_understood(at_);
      not_understood(at_ + 2);
      at_ += 3;
    } else {
      take_year(0, 0, 1);
    }
  }

  void finish_ages() {
    std::string label;
    bool has_number = false;
    bool follows_number = false;
    for (const std::size_t index : age_tokens_) {
      const bool is_number = !leading_digits(tokens_[index].text).empty();
      label += concat(is_number && follows_number ? "-" : " ", tokens_[index].text);
      has_number = has_number || is_number;
      follows_number = is_number;
    }
    if (!has_number) return;
    const std::string_view bare = std::string_view(label).substr(1);
    const auto ages = is_digits(bare) && bare.size() > 3 ? std::nullopt : read_ages(bare);
    if (ages) {
      heading_.ages = ages->is_all() ? "all ages" : label_of(*ages);
      return;
    }
    for (const std::size_t index : age_tokens_) not_understood(index);
  }

  std::string_view text_;
  std::vector<HeadingToken> tokens_;
  bool packed_ages_;
  std::size_t at_ = 0;
  Heading heading_;
  Timings says_;
  std::vector<std::size_t> age_tokens_;
  std::size_t rest_start_ = std::string_view::npos;
  std::size_t rest_end_ = 0;
};

/// A heading that is one date: a year, or ages that a spreadsheet took for a date.
std::optional<Heading> heading_of_date(std::string_view text) {
  if (text.find_first_of("0123456789") == std::string_view::npos) return {};
  // "5-9 2019" is no date.
  if (text.find(' ') != std::string_view::npos &&
      text.find_first_not_of("0123456789-/., ") == std::string_view::npos)
    return {};
  Heading heading;
  heading.year = read_year(text);
  const auto ages = read_ages(text);
  if (ages && (!heading.year || ages == AgeRange{5, 9} || ages == AgeRange{10, 14})) {
    // Any five digits may pass for a spreadsheet's day, and a place's code is the likelier.
    if (is_digits(text) && text.size() > 3 && ages != AgeRange{5, 9} && ages != AgeRange{10, 14}) return {};
    return Heading{.ages = ages->is_all() ? "all ages" : label_of(*ages)};
  }
  if (!heading.year) return {};
  const std::string lower = lower_case(text);
  if (lower.find("apr") != std::string::npos || lower.find("-04-01") != std::string::npos ||
      lower.starts_with("4/1/") || lower.starts_with("04/01/"))
    heading.timing = Timing::april;
  return heading;
}

}  // namespace

Heading read_heading(std::string_view text, bool packed_ages) {
  constexpr std::size_t longest = 300;
  if (text.size() > longest) return {.rest = std::string(text.substr(0, longest))};
  text = without_footnote_mark(text);
  if (!packed_ages || !is_digits(text)) {
    if (auto heading = heading_of_date(text)) return std::move(*heading);
  }
  return HeadingReader(text, packed_ages).read();
}

std::string words_of(const Heading& heading) {
  std::vector<std::string> words{heading.measure ? std::string(name_of(*heading.measure)) : "value"};
  if (heading.year) words.push_back(concat(*heading.year));
  if (heading.sex) words.emplace_back(heading.sex == Sex::both ? "both" : name_of(*heading.sex));
  if (!heading.ages.empty()) words.push_back(concat(is_digits(heading.ages) ? "age " : "", heading.ages));
  if (heading.timing == Timing::base) words.emplace_back("base");
  if (heading.timing == Timing::april) words.emplace_back("april");
  if (heading.timing == Timing::projection) words.emplace_back("projected");
  if (!heading.rest.empty()) words.push_back(heading.rest);
  return join(words, " ");
}

}  // namespace popcast
