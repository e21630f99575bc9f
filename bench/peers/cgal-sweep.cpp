// CGAL's exact sweep on arcs given as cx,cy,r,start_deg,end_deg. It prints its count and its time without reading.
// CGAL takes no angles, so each end is a rational point of the circle within rounding of the true end. It reports
// distinct points, which is the count of arcross where no three arcs share one.
#include <CGAL/Arr_circle_segment_traits_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Surface_sweep_2_algorithms.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <vector>

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Number = Kernel::FT;
using Traits = CGAL::Arr_circle_segment_traits_2<Kernel>;

static Traits::Point_2 pointAt(Number x, Number y, Number r, double degrees) {
  const Number t = std::tan(degrees * (M_PI / 360)), scale = r / (1 + t * t);
  return Traits::Point_2(x + scale * (1 - t * t), y + scale * 2 * t);
}

int main() {
  std::vector<Traits::Curve_2> arcs;
  char line[512];
  while (std::fgets(line, sizeof line, stdin)) {
    double x, y, r, start, end;
    if (std::sscanf(line, "%lf,%lf,%lf,%lf,%lf", &x, &y, &r, &start, &end) != 5) continue;
    arcs.emplace_back(Kernel::Point_2(x, y), Number(r), CGAL::COUNTERCLOCKWISE, pointAt(x, y, r, start),
                      pointAt(x, y, r, end));
  }
  const auto start = std::chrono::steady_clock::now();
  Traits traits;
  std::vector<Traits::Point_2> points;
  CGAL::compute_intersection_points(arcs.begin(), arcs.end(), std::back_inserter(points), false, traits);
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  std::printf("count %zu seconds %.6f\n", points.size(), seconds);
}
