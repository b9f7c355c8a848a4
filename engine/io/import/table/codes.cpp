#include "popcast/io/import/table/codes.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"

namespace popcast {
namespace {

std::optional<int> bare_age(std::string_view label) {
  const auto number = read_whole_number(label);
  if (number == 999) return 999;
  const auto ages = read_ages(label);
  const bool is_bare = ages && ages->first == ages->last && label.find('<') == std::string_view::npos &&
                       (ages->first > 0 || label.find('1') == std::string_view::npos);
  return is_bare ? std::optional(ages->first) : std::nullopt;
}

}  // namespace

AgeCodes::AgeCodes(const AnyTable& table, const TableSurvey& survey, std::optional<double> loaded_people)
    : table_(table), survey_(survey) {
  for (const auto& [label, sum] : survey.by_age) {
    if (const auto number = bare_age(label)) {
      bare_[*number] += sum;
    } else if (const auto ages = read_ages(label); ages && !ages->is_all()) {
      ranges_.insert(*ages);
    }
  }
  // The usual codes for all ages.
  if (bare_.erase(999) > 0) meanings_[999] = {};
  if (bare_.size() > 5 && bare_.rbegin()->first == 99 && std::next(bare_.rbegin())->first < 30 &&
      ranges_.empty()) {
    bare_.erase(99);
    meanings_[99] = {};
  }
  const std::string_view given = table.answer("age-codes");
  if (!bare_.empty()) apply(given.empty() ? settle(loaded_people) : std::string(given));
  if (!table.is_template && !table.column(Role::measure)) find_summaries();
}

std::string AgeCodes::settle(std::optional<double> loaded_people) const {
  const int first = bare_.begin()->first;
  const int top = bare_.rbegin()->first;
  const bool has_every_number = static_cast<int>(bare_.size()) == top - first + 1;
  const bool is_in_fives = std::all_of(bare_.begin(), bare_.end(),
                                       [](const auto& age) { return age.first % 5 == 0 || age.first == 1; });
  const bool has_only_open_ranges = std::all_of(
      ranges_.begin(), ranges_.end(), [&](AgeRange ages) { return ages.is_open() && ages.first > top; });
  if (is_in_fives && bare_.size() >= 5 && first <= 15 && has_only_open_ranges) {
    table_.tell(NoteKind::warning, "ages_settled"_code,
                concat("its ages run ", first, ", ", std::next(bare_.begin())->first, " and so on to ", top,
                       ", so each was read as the first age of a group."));
    return "lower-bounds";
  }
  if (has_every_number && ranges_.empty() && first <= 1 && top >= (first == 0 ? 5 : 3) && top <= 30)
    return settle_codes(loaded_people);
  return settle_top();
}

std::string AgeCodes::settle_codes(std::optional<double> loaded_people) const {
  const int first = bare_.begin()->first;
  const int top = bare_.rbegin()->first;
  double others = 0;
  for (const auto& [code, sum] : bare_) others += code == 0 ? 0 : sum;
  const bool zero_is_total = first == 0 && others > 0 && std::abs(bare_.at(0) - others) <= 0.001 * others;
  if (zero_is_total && top == 18) {
    table_.tell(
        NoteKind::remark, "ages_settled"_code,
        "age 0 is the sum of ages 1 to 18, so these were read as the Census Bureau's codes: 0 for all "
        "ages, 1 for 0-4, and so on to 18 for 85+.");
    return "groups-from-1";
  }
  // Even one sex is more than a third of a place's people, and its children are fewer.
  if (!zero_is_total && first == 0 && loaded_people && survey_.first_people > 0.05 * *loaded_people &&
      survey_.first_people < 0.33 * *loaded_people) {
    table_.tell(NoteKind::warning, "ages_settled"_code,
                concat("ages 0 to ", top,
                       " hold too few people to be codes of groups, and were read as single ages."));
    return "single";
  }
  TableQuestion question{concat("its ages are the numbers ", first, " to ", top,
                                ", which may be codes of groups. What do they mean?")};
  const auto offer = [&](const char* reading, const std::string& label) {
    question.choices.push_back(answer_choice(label, "age-codes", reading));
  };
  if (first == 1 || zero_is_total)
    offer("groups-from-1", concat(first == 0 ? "0 is all ages, " : "", "1 is 0-4, 2 is 5-9, and ", top,
                                  " is ", 5 * top - 5, "+"));
  if (first == 0 && !zero_is_total) {
    offer("groups-from-0", concat("0 is 0-4, 1 is 5-9, and ", top, " is ", 5 * top, "+"));
    offer("infants-apart", concat("0 is under 1, 1 is 1-4, 2 is 5-9, and ", top, " is ", 5 * top - 5, "+"));
    offer("groups-from-1", concat("0 is all ages, 1 is 0-4, and ", top, " is ", 5 * top - 5, "+"));
  }
  offer("single", "They are single years of age");
  table_.ask(std::move(question));
}

/// The oldest age may hold all who are older, though it has no plus.
std::string AgeCodes::settle_top() const {
  constexpr int youngest_top = 65;
  const int top = bare_.rbegin()->first;
  std::set<AgeRange> all = ranges_;
  for (const auto& entry : bare_) all.insert({entry.first, entry.first});
  int reached = 0;
  for (const AgeRange ages : all) {
    if (ages.first <= reached) reached = std::max(reached, ages.last + 1);
  }
  if (top < youngest_top || reached != top + 1) return "single";
  const auto before = bare_.find(top - 1);
  const bool is_piled_up = before != bare_.end() && bare_.at(top) > 1.5 * before->second;
  if (before != bare_.end() && !is_piled_up && top < 99) {
    table_.ask({concat("its oldest age is ", top, ", with no plus. Does that hold everyone older too?"),
                {answer_choice(concat("Yes, it is ", top, "+"), "age-codes", "top-open"),
                 answer_choice("No, older people are not in the table", "age-codes", "single")}});
  }
  std::size_t line = 0;
  const auto column = table_.column(Role::age);
  for (Sheet rows = table_.reading.sheet.from_start(); column && line == 0 && rows.next();) {
    if (bare_age(rows.text(column)) == top) line = rows.line();
  }
  table_.tell(
      NoteKind::warning, "ages_settled"_code,
      concat("its oldest age, ", top, line > 0 ? concat(" (line ", line, ")") : "", ", has no plus",
             is_piled_up ? concat(" but far more people than age ", top - 1) : "", ". It was read as ", top,
             " and over. To leave no doubt, write the last group as ", top, "+."));
  return "top-open";
}

void AgeCodes::apply(std::string_view reading) {
  const int top = bare_.rbegin()->first;
  for (auto entry = bare_.begin(); entry != bare_.end(); ++entry) {
    const int code = entry->first;
    AgeRange ages{code, code};
    if (reading == "lower-bounds") {
      ages.last = code < top        ? std::next(entry)->first - 1
                  : ranges_.empty() ? code + 4
                                    : std::max(code, ranges_.rbegin()->first - 1);
    } else if (reading == "groups-from-0") {
      ages = {5 * code, 5 * code + 4};
    } else if (reading == "groups-from-1") {
      ages = code == 0 ? AgeRange{} : AgeRange{5 * code - 5, 5 * code - 1};
    } else if (reading == "infants-apart") {
      if (code > 0) ages = {std::max(1, 5 * code - 5), 5 * code - 1};
    } else if (reading != "single" && reading != "top-open") {
      table_.refuse_answer(
          "age-codes", "Give single, top-open, lower-bounds, groups-from-0, groups-from-1 or infants-apart.");
    }
    // Mothers' ages start late and end early.
    const bool stays_closed =
        reading == "single" || (reading == "lower-bounds" && (!ranges_.empty() || bare_.begin()->first > 0));
    if (code == top && !stays_closed) ages.last = AgeRange::open;
    if (reading != "single" && !ages.is_all() && !parse_age_label(label_of(ages)))
      table_.refuse_answer("age-codes", concat("It would make ", code, " the ages ", label_of(ages), "."));
    meanings_[code] = ages;
  }
}

void AgeCodes::find_summaries() {
  std::set<AgeRange> all = ranges_;
  for (const auto& entry : meanings_) all.insert(entry.second);
  all.erase(AgeRange{});
  std::set<AgeRange> extra;
  int reached = 0;
  bool has_clash = false;
  for (const AgeRange ages : all) {
    if (ages.first > reached) return;
    if (ages.first < reached) extra.insert(ages);
    if (ages.first == reached) reached = ages.last + 1;
    has_clash = has_clash || std::any_of(all.begin(), all.end(), [&](AgeRange other) {
                  return other.overlaps(ages) && !other.contains(ages) && !ages.contains(other);
                });
  }
  if (has_clash && reached > AgeRange::open) summaries_ = std::move(extra);
}

std::optional<AgeRange> AgeCodes::ages(std::string_view label) const {
  constexpr std::size_t most_remembered = 4096;
  if (const auto known = labels_read_.find(label); known != labels_read_.end()) return known->second;
  if (labels_read_.size() == most_remembered) labels_read_.clear();
  const auto meaning = meanings_.find(bare_age(label).value_or(-1));
  return labels_read_[std::string(label)] = meaning != meanings_.end() ? meaning->second : read_ages(label);
}

std::map<std::string, Sex, std::less<>> sex_codes(const AnyTable& table, const TableSurvey& survey,
                                                  const AgeCodes& ages) {
  std::map<std::string, Sex, std::less<>> codes;
  for (std::string_view rest = table.answer("sex-codes"); !rest.empty();) {
    const std::string_view pair = rest.substr(0, rest.find(','));
    rest.remove_prefix(std::min(rest.size(), pair.size() + 1));
    const std::size_t equals = pair.find('=');
    const auto sex =
        equals != std::string_view::npos && equals > 0 ? read_sex(pair.substr(0, equals)) : std::nullopt;
    if (!sex || !codes.emplace(trimmed(pair.substr(equals + 1)), *sex).second)
      table.refuse_answer("sex-codes", "Write it like male=1,female=2.");
  }
  std::map<std::string, double> oldest;
  for (const auto& [code, by_age] : survey.by_sex_code) {
    if (!is_digits(code)) continue;
    double& people = oldest[code];
    for (const auto& [label, sum] : by_age)
      people += ages.ages(label).value_or(AgeRange{}).first >= 75 ? sum : 0;
  }
  if (codes.empty() && !oldest.empty()) {
    const bool has_two = oldest.contains("2");
    const char* other = has_two || !oldest.contains("0") ? "2" : "0";
    // Women outlive men everywhere, and the Census Bureau's 1 is male. Either alone would be a guess.
    if (!has_two || !oldest.contains("1") || oldest.at("2") <= 1.2 * oldest.at("1")) {
      table.ask({concat(quoted_value(oldest.contains("1") ? "1" : oldest.begin()->first),
                        " is not a sex, but may be a code for one. What do the codes mean?"),
                 {answer_choice(concat("1 is male and ", other, " is female, as in most files"), "sex-codes",
                                concat("male=1,female=", other)),
                  answer_choice(concat("1 is female and ", other, " is male"), "sex-codes",
                                concat("male=", other, ",female=1"))}});
    }
    codes = {{"1", Sex::male}, {"2", Sex::female}};
    table.tell(NoteKind::warning, "sexes_settled"_code,
               concat("sex 1 was read as male and 2 as female, since 2 has far more of the oldest people (",
                      readable_text(oldest.at("2")), " against ", readable_text(oldest.at("1")), ")."));
  }
  // A third code is the total, which is checked against the two.
  for (const char* total : {"0", "3"}) {
    if (codes.size() == 2 && oldest.contains(total)) codes.emplace(total, Sex::both);
  }
  return codes;
}

}  // namespace popcast
