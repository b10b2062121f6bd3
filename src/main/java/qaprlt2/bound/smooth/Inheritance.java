package qaprlt2.bound.smooth;

import static qaprlt2.bound.smooth.BlockKernel.clamp;
import static qaprlt2.bound.smooth.Grid.DEAD;
import static qaprlt2.bound.smooth.Grid.LIMIT;

import qaprlt2.bound.Descent;
import qaprlt2.model.Assignment;
import qaprlt2.model.Subproblem;

/**
 * Hands an ancestor's multipliers down to a node, so that every reduced cost stays what it was.
 *
 * <p>Fixing assignment a turns its triples into pairs, its pairs into assignments and itself into a
 * constant. So the multipliers of each pair ab join those of b, those of a join level 0, and all
 * others lose a row and a column.
 */
final class Inheritance {
  private final Ancestor source;
  private final Subproblem node;
  private final Descent descent;
  private final Layout from;
  private final Layout to;
  private final int[] values;
  private final int sheet;

  /** For each cell of the node's sheet, that pair's cell in the ancestor's. */
  private final int[] cells;

  /** For each cell of the node's sheet, that pair's lane in the ancestor's. */
  private final int[] lanes;

  Inheritance(Ancestor source, Subproblem node) {
    this.source = source;
    this.node = node;
    descent = new Descent(source.node, node);
    from = source.one.layout;
    to = Layout.of(node.size());
    values = source.data;
    sheet = from.sheet;
    cells = new int[to.sheet];
    lanes = new int[to.sheet];
    for (int j = 0; j < to.m; j++) {
      for (int n = 0; n < to.m; n++) {
        cells[to.cell(j, n)] = from.cell(descent.location(j), descent.location(n));
        lanes[to.cell(j, n)] = from.lane(descent.location(j), descent.location(n));
      }
    }
  }

  /** Sets up levels 0 and 1, all but the pair costs. */
  void passLevelOne(LevelOne child) {
    Grid grid = source.grid;
    LevelOne parent = source.one;
    child.reset(node, grid);
    for (int t = 0; t < to.m; t++) {
      int i = descent.facility(t);
      int j = descent.location(t);
      double shift = (double) (child.zero.cheapest[t] - parent.zero.cheapest[i]) * grid.scale();
      child.zero.row[t] = parent.zero.row[i] + shift;
      child.zero.column[t] = parent.zero.column[j];
      for (Assignment a : descent.fixed()) {
        child.zero.row[t] += parent.data[parent.r(a.facility(), i) + a.location()] % DEAD;
        child.zero.column[t] +=
            parent.data[parent.s(a.facility(), from.wrap(j - a.location())) + a.location()];
      }
    }
    for (int i = 0; i < to.m; i++) {
      for (int j = 0; j < to.m; j++) {
        if (child.zero.isLive(i, j) && survives(descent.facility(i), descent.location(j))) {
          passAssignment(child, i, j);
        } else {
          child.eliminate(i, j);
        }
      }
    }
  }

  /**
   * Gives a node with one more fixed assignment the pair costs that hard multipliers leave it: each
   * pair's own, and its share of the triple with that assignment.
   */
  void passPairCosts(LevelOne child) {
    LevelOne parent = source.one;
    int[] costs = parent.data;
    Assignment a = descent.fixed().get(0);
    int m = to.m;
    // For each pair of locations, in the order of the child's sheets: where its numbers lie.
    int[] places = new int[4 * to.sheet];
    for (int d = 1; d < m; d++) {
      for (int j = 0; j < m; j++) {
        int n = to.wrap(j + d - m);
        int cell = to.cell(j, n);
        int at = 4 * (d * to.stride + j);
        places[at] =
            from.wrap(descent.location(n) - descent.location(j)) * from.stride
                + descent.location(j);
        places[at + 1] = cells[cell];
        places[at + 2] = from.wrap(a.location() - lanes[cell]) * sheet + cells[cell];
        places[at + 3] = (m - d) * to.stride + n;
      }
    }
    for (int i = 0; i < m; i++) {
      for (int k = i + 1; k < m; k++) {
        int pair = from.pair(descent.facility(i), descent.facility(k));
        int u = source.regionAt + from.u(pair, a.facility());
        int v = source.regionAt + from.v(pair, 0);
        int own = parent.costs(descent.facility(i), descent.facility(k), 0);
        int target = child.costs(i, k, 0);
        int mirror = child.costs(k, i, 0);
        for (int d = 1; d < m; d++) {
          for (int t = d * to.stride; t < d * to.stride + m; t++) {
            int cost =
                costs[own + places[4 * t]]
                    + values[u + places[4 * t + 1]]
                    + values[v + places[4 * t + 2]];
            child.setPairCost(target + t, mirror + places[4 * t + 3], cost);
          }
        }
      }
    }
  }

  /** For each cell of the node's m sheets of v, its place in the ancestor's. */
  int[] mapColumns() {
    int[] columns = new int[to.m * to.sheet];
    for (int e = 0; e < to.m; e++) {
      for (int d = 0; d < to.m; d++) {
        for (int lane = 0, t = d * to.stride; lane < to.m; lane++, t++) {
          int q = descent.location(to.wrap(lane + e - to.m));
          columns[e * to.sheet + t] = from.wrap(q - lanes[t]) * sheet + cells[t];
        }
      }
    }
    return columns;
  }

  /** Sets the current multipliers of one facility pair, and gives level 1 its costs. */
  void passLevelTwo(LevelTwo child, LevelOne above, int[] columns, int i, int k) {
    int m = to.m;
    int pair = to.pair(i, k);
    int oldPair = from.pair(descent.facility(i), descent.facility(k));
    int[] data = child.data;
    int current = child.regionAt(LevelTwo.CURRENT);
    int[] sums = new int[to.sheet];
    Cache.fetch(values, source.regionAt + from.u(oldPair, 0), 2 * from.m * sheet);
    for (int x = 0; x < m; x++) {
      if (x != i && x != k) {
        copySheet(
            from.u(oldPair, descent.facility(x)), cells, 0, data, current + to.u(pair, x), sums);
      }
    }
    for (int e = 1; e < m; e++) {
      copySheet(from.v(oldPair, 0), columns, e * to.sheet, data, current + to.v(pair, e), sums);
    }
    for (int d = 1; d < m; d++) {
      int apart = Math.min(d, m - d);
      int lead = d == apart ? i : k;
      int unused = current + to.v(pair, apart);
      for (int lane = 0, t = d * to.stride; lane < m; lane++, t++) {
        int cell = pair * to.sheet + t;
        if (!source.isLive(oldPair * sheet + cells[t])) {
          child.eliminate(cell);
        }
        data[child.levelAt() + cell] = source.level(oldPair * sheet + cells[t]);
        int cost = data[child.costAt() + cell] - (sums[t] - data[unused + t]);
        above.setPairCost(
            lead, lane, i + k - lead, to.wrap(lane + apart - m), child.isLive(cell) ? cost : DEAD);
      }
    }
  }

  private void copySheet(int origin, int[] map, int mapAt, int[] target, int at, int[] sums) {
    int[] old = values;
    int start = source.regionAt + origin;
    for (int t = to.stride; t < sums.length; t++) {
      int value = old[start + map[mapAt + t]];
      target[at + t] = value;
      sums[t] += value;
    }
  }

  /** Whether an assignment is live beside all that have been fixed. */
  private boolean survives(int k, int n) {
    for (Assignment a : descent.fixed()) {
      if (!source.isLive(from.cell(a.facility(), a.location(), k, n))) {
        return false;
      }
    }
    return source.one.zero.isLive(k, n);
  }

  private void passAssignment(LevelOne child, int i, int j) {
    LevelOne parent = source.one;
    int k = descent.facility(i);
    int n = descent.location(j);
    for (int x = 0; x < to.m; x++) {
      int q = descent.location(to.wrap(j + x - to.m));
      child.data[child.r(i, x) + j] = parent.data[parent.r(k, descent.facility(x)) + n];
      child.data[child.s(i, x) + j] = parent.data[parent.s(k, from.wrap(q - n)) + n];
    }
    for (Assignment a : descent.fixed()) {
      int lower = a.facility() < k ? a.location() : n;
      int higher = a.location() + n - lower;
      int lane = from.lane(lower, higher);
      int pair = from.pair(Math.min(a.facility(), k), Math.max(a.facility(), k));
      int at = source.regionAt + from.u(pair, 0) + from.cell(lower, higher);
      for (int x = 0; x < to.m; x++) {
        int q = descent.location(to.wrap(j + x - to.m));
        child.data[child.r(i, x) + j] += values[at + descent.facility(x) * sheet];
        child.data[child.s(i, x) + j] += values[at + (from.m + from.wrap(q - lane)) * sheet];
      }
    }
    long sum = 0;
    for (int x = 0; x < to.m; x++) {
      int r = x == i ? 0 : clamp(child.data[child.r(i, x) + j], -LIMIT, LIMIT);
      int s = x == 0 ? 0 : clamp(child.data[child.s(i, x) + j], -LIMIT, LIMIT);
      child.set(child.r(i, x) + j, r);
      child.set(child.s(i, x) + j, s);
      sum += r + s;
    }
    child.zero.charge(i, j, sum);
    child.data[child.levelAt(i) + j] = parent.data[parent.levelAt(k) + n];
  }
}
