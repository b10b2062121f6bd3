// The steps of one iteration of the auction method; see qaprlt2.bound.auction.AuctionKernels.
// Those on B and C take a batch of nodes, which is how strong branching bounds many children.
#pragma once
#include "auction_solver.cuh"
#include "pair_costs.cuh"

namespace auction {

// One thread per entry.
KERNEL loadC(Ptr<int> c, Ptr<const i64> pairCosts, Ptr<const i64> floors, int shift, int m) {
  Layout layout{m};
  i64 t = threadIndex();
  if (t >= layout.entriesOfC()) return;
  Pair pair = layout.pairOfC(int(t));
  i64 cost = pairCost(pairCosts, m, pair.i, pair.j, pair.k, pair.n) - floors[pair.i * m + pair.k];
  c[t] = half(capped(shift < 0 ? cost >> -shift : i64(capped(cost)) << shift), pair.i < pair.k);
}

// The warp adds an equal share of an amount to each row. Returns what is left of it, once every
// lane has read its own copy of the amount.
DEVICE int spread(int amount, Ptr<int> matrix, int rows) {
  int share = amount / rows;
  for (int cell = lane(); cell < rows * rows; cell += WARP) {
    matrix[cell] = lesser(CAP, matrix[cell] + share);
  }
  __syncwarp();
  return amount - share * rows;
}

DEVICE Ptr<int> matrixAt(Ptr<int> matrices, int index, int size) {
  return slice(matrices, i64(index) * size * size, size * size);
}

// One warp per assignment.
KERNEL spreadB(Ptr<int> b, Ptr<int> c, int m, int nodes) {
  int cell = warpIndex();
  if (cell >= nodes * m * m) return;
  int rest = spread(b[cell], matrixAt(c, cell, m - 1), m - 1);
  if (lane() == 0) b[cell] = rest;
}

// One warp per submatrix of facility k.
KERNEL spreadC(Ptr<int> c, Ptr<int> d, int m, int k) {
  if (warpIndex() >= k * m * (m - 1)) return;
  Layout layout{m};
  Pair pair = layout.pairOfD(k, warpIndex());
  int first = layout.c(pair.i, pair.j, k, pair.n), second = layout.c(k, pair.n, pair.i, pair.j);
  int rest = spread(c[first] + c[second], layout.submatrixOf(d, pair), m - 2);
  if (lane() == 0) {
    c[first] = rest;
    c[second] = 0;
  }
}

// One thread per entry.
KERNEL transferC(Ptr<int> c, int m, int nodes) {
  Layout layout{m};
  i64 first = threadIndex();
  if (first >= nodes * layout.entriesOfC()) return;
  Pair pair = layout.pairOfC(int(first));
  if (pair.i > pair.k) return;
  int second = pair.node * layout.entriesOfC() + layout.c(pair.k, pair.n, pair.i, pair.j);
  int sum = c[first] + c[second];
  c[first] = half(sum, true);
  c[second] = half(sum, false);
}

// A cube of locations (j, n, q) for facilities i < k < p. The three entries of a triple lie side by
// side along q, n and j in turn, so the block walks the cube once along each, and their sums meet
// in shared memory. That keeps every access to D coalesced.
struct Tile {
  static constexpr int SIDE = 16;
  static constexpr int PADDED = SIDE + 1;  // Spreads each walk over the banks.
  static constexpr int WORDS = SIDE * PADDED * PADDED;

  Layout layout;
  int i, k, p, j0, n0, q0;

  // Calls visit(index in D, index in the tile) for this thread's line of one of the three entries.
  template <int ENTRY, class Visit>
  DEVICE void walk(Visit visit) const {
    int along = threadIdx.x % SIDE, across = threadIdx.x / SIDE, m = layout.m;
    for (int depth = 0; depth < SIDE; depth++) {
      int x = ENTRY == 2 ? along : depth;
      int y = ENTRY == 0 ? across : ENTRY == 1 ? along : depth;
      int z = ENTRY == 0 ? along : across;
      int j = j0 + x, n = n0 + y, q = q0 + z;
      if (j >= m || n >= m || q >= m || j == n || j == q || n == q) continue;
      visit(ENTRY == 0   ? layout.d(i, j, k, n, p, q)
            : ENTRY == 1 ? layout.d(i, j, p, q, k, n)
                         : layout.d(k, n, p, q, i, j),
            (x * PADDED + y) * PADDED + z);
    }
  }
};

// One block of SIDE² threads per tile of the triples whose highest facility is p.
KERNEL transferD(Ptr<int> d, int m, int p) {
  int tiles = (m + Tile::SIDE - 1) / Tile::SIDE, index = blockIdx.x;
  FacilityPair lower = FacilityPair::at(index / (tiles * tiles * tiles));
  Tile tile{{m}, lower.i, lower.k, p, index / (tiles * tiles) % tiles * Tile::SIDE,
            index / tiles % tiles * Tile::SIDE, index % tiles * Tile::SIDE};
  Ptr<int> sums = shared<int>(0, Tile::WORDS);
  tile.walk<0>([&](i64 entry, int at) { sums[at] = d[entry]; });
  __syncthreads();
  tile.walk<1>([&](i64 entry, int at) { sums[at] += d[entry]; });
  __syncthreads();
  tile.walk<2>([&](i64 entry, int at) { d[entry] = (sums[at] += d[entry]) / 3; });
  __syncthreads();
  tile.walk<1>([&](i64 entry, int at) { d[entry] = (sums[at] + 1) / 3; });
  tile.walk<0>([&](i64 entry, int at) { d[entry] = (sums[at] + 2) / 3; });
}

// One warp per submatrix of facility k.
KERNEL concentrateD(Ptr<int> c, Ptr<int> d, int m, int k, int epsilon) {
  if (warpIndex() >= k * m * (m - 1)) return;
  Layout layout{m};
  Pair pair = layout.pairOfD(k, warpIndex());
  i64 value = Solver(m - 2).concentrate(layout.submatrixOf(d, pair), epsilon);
  int holder = layout.c(pair.i, pair.j, k, pair.n);
  if (lane() == 0) c[holder] = capped(c[holder] + value);
}

// One warp per assignment.
KERNEL concentrateC(Ptr<int> b, Ptr<int> c, int m, int nodes, int epsilon) {
  int cell = warpIndex();
  if (cell >= nodes * m * m) return;
  i64 value = Solver(m - 1).concentrate(matrixAt(c, cell, m - 1), epsilon);
  if (lane() == 0) b[cell] = capped(b[cell] + value);
}

// One warp per node.
KERNEL concentrateB(Ptr<i64> bounds, Ptr<int> b, int m, int nodes, int epsilon) {
  int node = warpIndex();
  if (node >= nodes) return;
  i64 value = Solver(m).concentrate(matrixAt(b, node, m), epsilon);
  if (lane() == 0) bounds[node] += value;
}

}  // namespace auction
