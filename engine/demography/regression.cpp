#include "popcast/demography/regression.hpp"

#include <algorithm>

namespace popcast {

Polynomial::Polynomial(const YearSeries& points, int degree) {
  struct Point {
    double year;
    double unexplained;
    double basis = 1;
    double previous_basis = 0;
  };
  std::vector<Point> work;
  for (const auto& [year, value] : points) work.push_back({static_cast<double>(year), value});

  double previous_norm = 1;
  const int term_count = std::min(degree + 1, static_cast<int>(work.size()));
  for (int order = 0; order < term_count; ++order) {
    double norm = 0;
    double along_values = 0;
    double along_years = 0;
    for (const Point& point : work) {
      norm += point.basis * point.basis;
      along_values += point.basis * point.unexplained;
      along_years += point.basis * point.basis * point.year;
    }
    const Term term{along_values / norm, along_years / norm, norm / previous_norm};
    for (Point& point : work) {
      point.unexplained -= term.weight * point.basis;
      const double next = (point.year - term.centre) * point.basis - term.spread * point.previous_basis;
      point.previous_basis = point.basis;
      point.basis = next;
    }
    previous_norm = norm;
    terms_.push_back(term);
  }
}

double Polynomial::at(double year) const {
  double value = 0;
  double basis = 1;
  double previous_basis = 0;
  for (const Term& term : terms_) {
    value += term.weight * basis;
    const double next = (year - term.centre) * basis - term.spread * previous_basis;
    previous_basis = basis;
    basis = next;
  }
  return value;
}

Line fit_line(const YearSeries& points) {
  if (points.empty()) return {};
  Line line;
  for (const auto& [year, value] : points) {
    line.mean_year += year;
    line.mean += value;
  }
  line.mean_year /= static_cast<double>(points.size());
  line.mean /= static_cast<double>(points.size());

  double covariance = 0;
  double variance = 0;
  for (const auto& [year, value] : points) {
    covariance += (year - line.mean_year) * (value - line.mean);
    variance += (year - line.mean_year) * (year - line.mean_year);
  }
  if (variance > 0) line.slope = covariance / variance;
  return line;
}

}  // namespace popcast
