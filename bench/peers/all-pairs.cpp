// What a C++ programmer would write instead of arcross: every pair of unit arcs that is near enough in x, in doubles,
// on one thread, with the widest vectors there are. Rounding decides close pairs, so the count is not guaranteed.
// It reads cx,cy,r[,start_deg,end_deg] with r = 1 and start < end, and prints its count and its time without reading.
//
// Unit circles whose centres differ by d meet at (d ± t·perp(d)) / 2 from the first, where t² = (4 - |d|²) / |d|².
// A point of the circle is on an arc if its projection on the arc's axis exceeds the cosine of half the sweep. That
// reads along ± t·across > 0, and s -> s·|s| keeps order, so the root and the division can be multiplied away.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <vector>

enum Field { X, Y, AXIS_X, AXIS_Y, TWICE_COSINE, FIELDS };
using Arc = std::array<double, FIELDS>;

// A tile stays in the first-level cache while all later arcs pass over it.
constexpr size_t TILE = 512;
struct alignas(64) Tile { double columns[FIELDS][TILE]; };

static std::vector<Arc> readArcs() {
  std::vector<Arc> arcs;
  char line[512];
  while (std::fgets(line, sizeof line, stdin)) {
    double x, y, start, end;
    const int found = std::sscanf(line, "%lf,%lf,%*f,%lf,%lf", &x, &y, &start, &end);
    if (found == 2) arcs.push_back({x, y, 0, 0, -4});
    if (found < 4) continue;
    const double half = (end - start) * (M_PI / 360), axis = start * (M_PI / 180) + half;
    arcs.push_back({x, y, std::cos(axis), std::sin(axis), 2 * std::cos(half)});
  }
  return arcs;
}

static inline double signedSquare(double value) { return value * std::fabs(value); }

static int64_t meetTile(const Arc arc, const Tile& tile, size_t size) {
  const auto& [x, y, axisX, axisY, twiceCosine] = tile.columns;
  int64_t points = 0;
  for (size_t at = 0; at < size; at++) {
    const double dx = x[at] - arc[X], dy = y[at] - arc[Y];
    const double apart = dx * dx + dy * dy, spare = 4 - apart;
    const double along = apart * signedSquare(dx * arc[AXIS_X] + dy * arc[AXIS_Y] - arc[TWICE_COSINE]);
    const double across = spare * signedSquare(dy * arc[AXIS_X] - dx * arc[AXIS_Y]);
    const double otherAlong = apart * signedSquare(-twiceCosine[at] - dx * axisX[at] - dy * axisY[at]);
    const double otherAcross = spare * signedSquare(dy * axisX[at] - dx * axisY[at]);
    const int64_t left = (along > across) & (otherAlong > otherAcross);
    const int64_t right = (along > -across) & (otherAlong > -otherAcross);
    points += (left + right) & -int64_t(spare > 0);
  }
  return points;
}

int main() {
  std::vector<Arc> arcs = readArcs();
  const auto start = std::chrono::steady_clock::now();
  std::sort(arcs.begin(), arcs.end());
  static Tile tile;
  long long total = 0;
  for (size_t base = 0; base < arcs.size(); base += TILE) {
    const size_t size = std::min(TILE, arcs.size() - base);
    for (int field = 0; field < FIELDS; field++)
      for (size_t at = 0; at < size; at++) tile.columns[field][at] = arcs[base + at][field];
    const double farthest = tile.columns[X][size - 1] + 2;
    for (size_t later = base + 1; later < arcs.size() && arcs[later][X] <= farthest; later++)
      total += meetTile(arcs[later], tile, std::min(size, later - base));
  }
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  std::printf("count %lld seconds %.6f\n", total, seconds);
}
