// The table of pair costs that both methods start from. The cost of i at j with k at n, in both
// directions, is at (i·m + k)·m² + j·m + n.
#pragma once
#include "device.cuh"

DEVICE i64 pairCost(Ptr<const i64> table, int m, int i, int j, int k, int n) {
  return table[((i * m + k) * m + j) * m + n];
}

// Fills the table where cuBLAS is absent, or would round.
KERNEL multiplyCosts(Ptr<i64> table, Ptr<const i64> flow, Ptr<const i64> distance, int m) {
  i64 index = threadIndex();
  if (index >= m * m * m * m) return;
  int t = int(index), n = t % m, j = t / m % m, k = t / (m * m) % m, i = t / (m * m * m);
  table[t] = flow[i * m + k] * distance[j * m + n] + flow[k * m + i] * distance[n * m + j];
}

// Turns the whole numbers that cuBLAS left as doubles into integers.
KERNEL convertCosts(Ptr<i64> table, int count) {
  i64 t = threadIndex();
  if (t < count) table[t] = i64(__longlong_as_double(table[t]));
}
