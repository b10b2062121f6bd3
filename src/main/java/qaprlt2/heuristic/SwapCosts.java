package qaprlt2.heuristic;

import java.util.function.BooleanSupplier;
import qaprlt2.model.Problem;

/**
 * A permutation, and what each exchange of two facilities would add to its cost. After an exchange
 * most entries follow in constant time (Taillard, 1991). Intermediate sums may wrap around, which
 * is harmless: the results fit.
 */
final class SwapCosts {
  private final Problem problem;
  private final int size;
  private final int[] location;
  private final long[] delta;
  private final long[] flowOut;
  private final long[] flowIn;
  private final long[] distanceOut;
  private final long[] distanceIn;
  private final boolean[] hasFlow;
  private long cost;

  SwapCosts(Problem problem, int[] start) {
    this.problem = problem;
    size = problem.size();
    location = start.clone();
    cost = problem.cost(start);
    delta = new long[size * size];
    flowOut = new long[size];
    flowIn = new long[size];
    distanceOut = new long[size];
    distanceIn = new long[size];
    hasFlow = new boolean[size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        hasFlow[i] |= problem.flow(i, k) != 0 || problem.flow(k, i) != 0;
      }
    }
  }

  /** Fills the table, in cubic time, and says whether it got to the end. */
  boolean fill(BooleanSupplier stopped) {
    for (int r = 0; r < size; r++) {
      if (stopped.getAsBoolean()) {
        return false;
      }
      for (int s = r + 1; s < size; s++) {
        compute(r, s);
      }
    }
    return true;
  }

  long cost() {
    return cost;
  }

  int location(int facility) {
    return location[facility];
  }

  int[] permutation() {
    return location.clone();
  }

  /** The change in cost from exchanging facilities r &lt; s. */
  long delta(int r, int s) {
    return delta[r * size + s];
  }

  void swap(int r, int s) {
    cost += delta(r, s);
    int at = location[s];
    int other = location[r];
    location[r] = at;
    location[s] = other;
    for (int k = 0; k < size; k++) {
      flowOut[k] = problem.flow(r, k) - problem.flow(s, k);
      flowIn[k] = problem.flow(k, r) - problem.flow(k, s);
      distanceOut[k] = problem.distance(other, location[k]) - problem.distance(at, location[k]);
      distanceIn[k] = problem.distance(location[k], other) - problem.distance(location[k], at);
    }
    for (int u = 0; u < size; u++) {
      shiftRow(u);
    }
    recompute(r);
    recompute(s);
  }

  /** Right for every exchange that leaves out the two facilities just moved. */
  private void shiftRow(int u) {
    for (int v = u + 1; v < size; v++) {
      delta[u * size + v] +=
          (flowOut[u] - flowOut[v]) * (distanceOut[u] - distanceOut[v])
              + (flowIn[u] - flowIn[v]) * (distanceIn[u] - distanceIn[v]);
    }
  }

  private void recompute(int facility) {
    for (int k = 0; k < size; k++) {
      if (k != facility) {
        compute(Math.min(k, facility), Math.max(k, facility));
      }
    }
  }

  private void compute(int r, int s) {
    int a = location[r];
    int b = location[s];
    Problem p = problem;
    long change =
        (p.linear(r, b) + p.linear(s, a) - p.linear(r, a) - p.linear(s, b))
            + (p.flow(r, r) - p.flow(s, s)) * (p.distance(b, b) - p.distance(a, a))
            + (p.flow(r, s) - p.flow(s, r)) * (p.distance(b, a) - p.distance(a, b));
    // Spare locations are filled with facilities that have no flow, and there may be many.
    int others = hasFlow[r] || hasFlow[s] ? size : 0;
    for (int k = 0; k < others; k++) {
      if (k != r && k != s) {
        int c = location[k];
        change +=
            (p.flow(r, k) - p.flow(s, k)) * (p.distance(b, c) - p.distance(a, c))
                + (p.flow(k, r) - p.flow(k, s)) * (p.distance(c, b) - p.distance(c, a));
      }
    }
    delta[r * size + s] = change;
  }
}
