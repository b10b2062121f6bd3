package qaprlt2.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import qaprlt2.bound.NodeBound;
import qaprlt2.model.Step;
import qaprlt2.model.Subproblem;
import qaprlt2.model.Symmetry;

/**
 * Splits a bounded node along one line: a facility over its locations, or a location over its
 * facilities. The line chosen has the least sum of its children's estimated sizes.
 *
 * <p>Assignments in one orbit of the node's symmetry have equivalent subtrees, so there is one
 * child per orbit, and later children are barred from the orbits of earlier ones. No cost is lost:
 * take the first orbit that a solution touches, and a mirror image of it lies in that orbit's
 * child.
 */
final class Branching {
  /**
   * One child.
   *
   * @param weight its estimated size, as a part of the parent's
   * @param forced whether its steps were the only choice, so that it is the only child
   */
  record Child(List<Step> steps, long bound, double weight, boolean forced) {}

  private final Subproblem node;
  private final int size;
  private final Symmetry symmetry;
  private final long parentBound;
  private final long limit;

  /** At the first cell of each orbit, the best bound of any of its cells. */
  private final long[] orbitBound;

  private Branching(Subproblem node, NodeBound bound, Symmetry symmetry, long limit) {
    this.node = node;
    this.symmetry = symmetry;
    this.limit = limit;
    size = node.size();
    parentBound = bound.value();
    orbitBound = new long[size * size];
    Arrays.fill(orbitBound, NodeBound.NONE);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        long child = node.allowed(i, j) ? bound.child(i * size + j) : NodeBound.EMPTY;
        orbitBound[orbit(i, j)] = Math.max(orbitBound[orbit(i, j)], child);
      }
    }
  }

  /** The children that may hold a wanted solution, the most promising first. */
  static List<Child> children(Subproblem node, NodeBound bound, Symmetry symmetry, long limit) {
    return new Branching(node, bound, symmetry, limit).children();
  }

  private List<Child> children() {
    boolean[] live = new boolean[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        live[i * size + j] = orbitBound[orbit(i, j)] <= limit;
      }
    }
    List<Step> forced = new ArrayList<>();
    if (!ForcedAssignments.find(node, live, forced)) {
      return List.of();
    }
    if (!forced.isEmpty()) {
      long bound = parentBound;
      for (Step step : forced) {
        int cell = orbit(node.localFacility(step.facility()), node.localLocation(step.location()));
        bound = Math.max(bound, orbitBound[cell]);
      }
      return List.of(new Child(forced, bound, 1, true));
    }
    return childrenAlong(bestLine());
  }

  /** Lines 0 to size - 1 are facilities, and the rest are locations. */
  private int bestLine() {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int line = 0; line < 2 * size; line++) {
      // Placing a facility that has no flow left settles nothing that the bound does not know.
      if (lineOrbit(line) == line && (line >= size || node.hasFlow(line))) {
        double score = 0;
        for (int t = 0; t < size; t++) {
          score += isChild(line, t) ? weight(orbitBound[cell(line, t)]) : 0;
        }
        if (score < least) {
          least = score;
          best = line;
        }
      }
    }
    return best;
  }

  private List<Child> childrenAlong(int line) {
    List<Integer> order = new ArrayList<>();
    for (int t = 0; t < size; t++) {
      if (isChild(line, t)) {
        int place = order.size();
        while (place > 0
            && orbitBound[cell(line, order.get(place - 1))] > orbitBound[cell(line, t)]) {
          place--;
        }
        order.add(place, t);
      }
    }
    BitSet mirrorLines = members(line);
    BitSet covered = new BitSet();
    List<Child> children = new ArrayList<>();
    for (int t : order) {
      int cell = cell(line, t);
      int facility = node.facility(cell / size);
      int location = node.location(cell % size);
      Step step = new Step(facility, location);
      if (mirrorLines.cardinality() > 1) {
        if (!covered.isEmpty()) {
          BitSet barred = (BitSet) covered.clone();
          step =
              line < size
                  ? new Step(facility, location, mirrorLines, barred)
                  : new Step(facility, location, barred, mirrorLines);
        }
        covered.or(members(crossing(line, t)));
      }
      children.add(new Child(List.of(step), orbitBound[cell], weight(orbitBound[cell]), false));
    }
    return children;
  }

  private boolean isChild(int line, int t) {
    return lineOrbit(crossing(line, t)) == crossing(line, t) && orbitBound[cell(line, t)] <= limit;
  }

  private double weight(long childBound) {
    double ratio =
        ((double) limit - (double) childBound + 1) / ((double) limit - (double) parentBound + 1);
    return Math.max(ratio * ratio, 1e-9);
  }

  /** The original numbers of the facilities or locations in a line's orbit. */
  private BitSet members(int line) {
    BitSet members = new BitSet();
    int first = line < size ? 0 : size;
    for (int t = 0; t < size; t++) {
      if (lineOrbit(first + t) == line) {
        members.set(line < size ? node.facility(t) : node.location(t));
      }
    }
    return members;
  }

  private int lineOrbit(int line) {
    return line < size ? symmetry.facilityOrbit(line) : size + symmetry.locationOrbit(line - size);
  }

  /** The line that crosses this one at its cell t. */
  private int crossing(int line, int t) {
    return line < size ? size + t : t;
  }

  private int cell(int line, int t) {
    return line < size ? line * size + t : t * size + line - size;
  }

  private int orbit(int i, int j) {
    return symmetry.facilityOrbit(i) * size + symmetry.locationOrbit(j);
  }
}
