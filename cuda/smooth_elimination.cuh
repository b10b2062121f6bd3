// Drops the assignments and pairs that no wanted solution uses. `reduced` has each assignment's
// exact reduced cost, and `room` is what a wanted solution may cost above the bound.
#pragma once
#include "smooth_layout.cuh"

namespace smooth {

// The next sweep makes the pair's u DEAD for all that read it.
DEVICE void drop(Pair pair, PairTables tables, LevelOne one) {
  tables.isLive(pair) = false;
  one.pairCost(pair) = DEAD;
}

// One thread per assignment.
KERNEL dropAssignments(Ptr<int> words, Ptr<i64> longs, int m, Ptr<const i64> reduced, i64 room) {
  i64 cell = threadIndex();
  if (cell < m * m && reduced[cell] > room) {
    LevelOne(words, longs, m).eliminate(int(cell) / m, int(cell) % m);
  }
}

// One thread per pair, after dropAssignments. The hard copy of level 1 has the exact pair costs.
KERNEL dropPairs(Ptr<int> pairTables, Ptr<int> words, Ptr<i64> longs, Ptr<int> hardWords,
                 Ptr<i64> hardLongs, int m, Ptr<const i64> reduced, i64 room) {
  if (threadIndex() >= Pair::count(m)) return;
  Pair pair = Pair::at(int(threadIndex()), m);
  PairTables tables{pairTables, m};
  LevelOne one(words, longs, m), hard(hardWords, hardLongs, m);
  if (!tables.isLive(pair)) return;
  if (!one.isLive(pair.i, pair.j) || !one.isLive(pair.k, pair.n) ||
      reduced[pair.i * m + pair.j] + reduced[pair.k * m + pair.n] + hard.pairCost(pair) +
              hard.pushed(pair) > room) {
    drop(pair, tables, one);
  }
}

// One thread per entry of a list of pairs, each given as ((i·m + j)·m + k)·m + n.
KERNEL dropListedPairs(Ptr<int> pairTables, Ptr<int> words, Ptr<i64> longs, int m,
                       Ptr<const int> list, int count) {
  if (threadIndex() >= count) return;
  int code = list[threadIndex()];
  drop(Pair::of(code / (m * m * m), code / (m * m) % m, code / m % m, code % m), {pairTables, m},
       {words, longs, m});
}

}  // namespace smooth
