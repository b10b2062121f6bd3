package qaprlt2.bound.smooth;

import static qaprlt2.bound.smooth.BlockKernel.clamp;
import static qaprlt2.bound.smooth.Grid.DEAD;
import static qaprlt2.bound.smooth.Grid.LIMIT;

import java.util.Arrays;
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
  /** Level-2 multipliers as an ancestor left them, with rows in {@link Layout}'s order. */
  interface Source {
    Subproblem node();

    LevelOne levelOne();

    /** The array and the start of the region in it. */
    int[] multipliers();

    int start();

    /** The length of one row in that region. */
    int stride();

    boolean isLive(int cell);
  }

  private final Source source;
  private final Subproblem node;
  private final Descent descent;
  private final Layout from;
  private final Layout to;
  private final int[] values;
  private final int sheet;

  /** For each lane of a node's sheet, row after row from d = 1: the ancestor's j and n. */
  private final int[] first;

  private final int[] second;

  /** For each such lane, its position within a sheet of the source's multipliers. */
  private final int[] lanes;

  Inheritance(Source source, Subproblem node) {
    this.source = source;
    this.node = node;
    descent = new Descent(source.node(), node);
    from = source.levelOne().layout;
    to = Layout.of(node.size());
    values = source.multipliers();
    sheet = from.m * source.stride();
    int m = to.m;
    first = new int[m * (m - 1)];
    second = new int[first.length];
    lanes = new int[first.length];
    for (int d = 1, t = 0; d < m; d++) {
      for (int j = 0; j < m; j++, t++) {
        first[t] = descent.location(j);
        second[t] = descent.location(to.wrap(j + d - m));
        lanes[t] = from.wrap(second[t] - first[t]) * source.stride() + first[t];
      }
    }
  }

  /** Sets up levels 0 and 1, all but the pair costs. */
  void passLevelOne(LevelOne child, Grid grid) {
    LevelOne parent = source.levelOne();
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
    int[] costs = source.levelOne().data;
    Assignment a = descent.fixed().get(0);
    int m = to.m;
    int[] columns = new int[lanes.length];
    for (int t = 0; t < lanes.length; t++) {
      columns[t] = (from.m + from.wrap(a.location() - first[t])) * sheet + lanes[t];
    }
    for (int i = 0; i < m; i++) {
      for (int k = i + 1; k < m; k++) {
        int pair = from.pair(descent.facility(i), descent.facility(k));
        int base = source.start() + 2 * from.m * pair * sheet;
        int u = base + a.facility() * sheet;
        int own = pair * sheet;
        for (int d = 1, t = 0; d < m; d++) {
          int row = to.pair(i, k) * to.sheet + d * to.stride;
          for (int j = 0; j < m; j++, t++) {
            child.setPairCost(
                row + j, costs[own + lanes[t]] + values[u + lanes[t]] + values[base + columns[t]]);
          }
        }
      }
    }
  }

  /** Sets the current multipliers of one facility pair, and gives level 1 its costs. */
  void passLevelTwo(LevelTwo child, LevelOne above, int[] levels, int i, int k) {
    int m = to.m;
    int pair = to.pair(i, k);
    int oldPair = from.pair(descent.facility(i), descent.facility(k));
    int base = source.start() + 2 * from.m * oldPair * sheet;
    int[] data = child.data;
    int[] sums = new int[m];
    for (int d = 1; d < m; d++) {
      int t = (d - 1) * m;
      int row = d * to.stride;
      Arrays.fill(sums, 0);
      for (int x = 0; x < m; x++) {
        if (x != i && x != k) {
          int u = base + descent.facility(x) * sheet;
          int at = to.u(pair, x) + row;
          for (int j = 0; j < m; j++) {
            int value = values[u + lanes[t + j]];
            data[at + j] = value;
            data[at + j + m] = value;
            sums[j] += value;
          }
        }
        if (x != 0 && x != d) {
          int at = to.v(pair, x) + row;
          int e = (x - 1) * m;
          for (int j = 0; j < m; j++) {
            int value =
                values[
                    base
                        + (from.m + from.wrap(second[e + j] - first[t + j])) * sheet
                        + lanes[t + j]];
            data[at + j] = value;
            data[at + j + m] = value;
            sums[j] += value;
          }
        }
      }
      for (int j = 0; j < m; j++) {
        int cell = pair * to.sheet + row + j;
        int oldCell = oldPair * from.sheet + from.cell(first[t + j], second[t + j]);
        if (!source.isLive(oldCell)) {
          child.eliminate(cell);
        }
        data[child.levelAt() + cell] = levels[oldCell];
        above.setPairCost(cell, child.isLive(cell) ? data[child.costAt() + cell] - sums[j] : DEAD);
      }
    }
  }

  /** Whether an assignment is live beside all that have been fixed. */
  private boolean survives(int k, int n) {
    for (Assignment a : descent.fixed()) {
      if (!source.isLive(from.cell(a.facility(), a.location(), k, n))) {
        return false;
      }
    }
    return source.levelOne().zero.isLive(k, n);
  }

  private void passAssignment(LevelOne child, int i, int j) {
    LevelOne parent = source.levelOne();
    int k = descent.facility(i);
    int n = descent.location(j);
    for (int x = 0; x < to.m; x++) {
      int q = descent.location(to.wrap(j + x - to.m));
      child.data[child.r(i, x) + j] = parent.data[parent.r(k, descent.facility(x)) + n];
      child.data[child.s(i, x) + j] = parent.data[parent.s(k, from.wrap(q - n)) + n];
    }
    for (Assignment a : descent.fixed()) {
      boolean isFirst = a.facility() < k;
      int lane = isFirst ? a.location() : n;
      int pair = isFirst ? from.pair(a.facility(), k) : from.pair(k, a.facility());
      int d = from.wrap(isFirst ? n - lane : a.location() - lane);
      int at = source.start() + 2 * from.m * pair * sheet + d * source.stride() + lane;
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
