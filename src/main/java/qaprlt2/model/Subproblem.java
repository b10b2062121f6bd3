package qaprlt2.model;

import java.util.Arrays;
import java.util.List;

/**
 * What is left of a problem once some assignments are fixed and others excluded. Immutable.
 *
 * <p>The free facilities and locations are renumbered from 0 in their original order, and all
 * methods take these local numbers unless they say otherwise. A local permutation p costs {@code
 * constant() + Σ linear(i, p[i]) + Σ flow(i, k)·distance(p[i], p[k])}. Both diagonals are zero.
 */
public final class Subproblem {
  private final Problem problem;
  private final int size;
  private final int[] facilities;
  private final int[] locations;
  private final int[] fixed;
  private final long[] flow;
  private final long[] distance;
  private final long[] linear;
  private final boolean[] allowed;
  private final long constant;

  private Subproblem(Problem problem) {
    this.problem = problem;
    size = problem.size();
    facilities = new int[size];
    Arrays.setAll(facilities, i -> i);
    locations = facilities;
    fixed = new int[size];
    Arrays.fill(fixed, -1);
    flow = new long[size * size];
    distance = new long[size * size];
    linear = new long[size * size];
    allowed = new boolean[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        flow[i * size + j] = i == j ? 0 : problem.flow(i, j);
        distance[i * size + j] = i == j ? 0 : problem.distance(i, j);
        linear[i * size + j] = problem.linear(i, j) + problem.flow(i, i) * problem.distance(j, j);
        allowed[i * size + j] = problem.allowed(i, j);
      }
    }
    long flowOffset = removeOffset(flow) * sum(distance);
    constant = flowOffset + removeOffset(distance) * sum(flow);
  }

  private Subproblem(Subproblem parent, int facility, int location) {
    problem = parent.problem;
    size = parent.size - 1;
    facilities = without(parent.facilities, facility);
    locations = without(parent.locations, location);
    fixed = parent.fixed.clone();
    fixed[parent.facilities[facility]] = parent.locations[location];
    constant = parent.constant + parent.linear(facility, location);
    flow = new long[size * size];
    distance = new long[size * size];
    linear = new long[size * size];
    allowed = new boolean[size * size];
    for (int row = 0, cell = 0; row < size; row++) {
      int i = row < facility ? row : row + 1;
      int from = row < location ? row : row + 1;
      for (int column = 0; column < size; column++, cell++) {
        int j = column < location ? column : column + 1;
        flow[cell] = parent.flow(i, column < facility ? column : column + 1);
        distance[cell] = parent.distance(from, j);
        linear[cell] = parent.linear(i, j) + parent.pairCost(facility, location, i, j);
        allowed[cell] = parent.allowed(i, j);
      }
    }
  }

  private Subproblem(Subproblem same, boolean[] allowed) {
    problem = same.problem;
    size = same.size;
    facilities = same.facilities;
    locations = same.locations;
    fixed = same.fixed;
    flow = same.flow;
    distance = same.distance;
    linear = same.linear;
    constant = same.constant;
    this.allowed = allowed;
  }

  /** The whole problem. */
  public static Subproblem of(Problem problem) {
    return new Subproblem(problem);
  }

  /** This subproblem with one more assignment fixed, which must be allowed. */
  public Subproblem fix(int facility, int location) {
    return new Subproblem(this, facility, location);
  }

  /** This subproblem without some assignments, given in original numbers. */
  public Subproblem exclude(List<Assignment> assignments) {
    if (assignments.isEmpty()) {
      return this;
    }
    boolean[] left = allowed.clone();
    for (Assignment assignment : assignments) {
      int i = localFacility(assignment.facility());
      int j = localLocation(assignment.location());
      if (i >= 0 && j >= 0) {
        left[i * size + j] = false;
      }
    }
    return new Subproblem(this, left);
  }

  public Problem problem() {
    return problem;
  }

  /** The number of free facilities. */
  public int size() {
    return size;
  }

  public long constant() {
    return constant;
  }

  public long flow(int i, int k) {
    return flow[i * size + k];
  }

  public long distance(int j, int n) {
    return distance[j * size + n];
  }

  /** The cost of i at j alone, with its flows to and from all that is fixed. */
  public long linear(int i, int j) {
    return linear[i * size + j];
  }

  /** The cost, in both directions, between i at j and k at n. */
  public long pairCost(int i, int j, int k, int n) {
    return flow(i, k) * distance(j, n) + flow(k, i) * distance(n, j);
  }

  public boolean allowed(int i, int j) {
    return allowed[i * size + j];
  }

  /** The original number of a free facility. */
  public int facility(int i) {
    return facilities[i];
  }

  /** The original number of a free location. */
  public int location(int j) {
    return locations[j];
  }

  /** The local number of an original facility; negative if it is fixed. */
  public int localFacility(int facility) {
    return Arrays.binarySearch(facilities, facility);
  }

  /** The local number of an original location; negative if it is taken. */
  public int localLocation(int location) {
    return Arrays.binarySearch(locations, location);
  }

  /** Where an original facility is fixed, in original numbers; -1 if it is free. */
  public int fixedLocation(int facility) {
    return fixed[facility];
  }

  /** The permutation of the whole problem that a local permutation stands for. */
  public int[] complete(int[] local) {
    int[] permutation = fixed.clone();
    for (int i = 0; i < size; i++) {
      permutation[facilities[i]] = locations[local[i]];
    }
    return permutation;
  }

  /**
   * Moves all entries off the diagonal towards zero by the most that they share. That changes every
   * cost alike, and spares the bounds' fixed-point numbers an offset that says nothing.
   */
  private long removeOffset(long[] matrix) {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int cell = 0; cell < matrix.length; cell++) {
      if (cell % (size + 1) != 0) {
        least = Math.min(least, matrix[cell]);
        greatest = Math.max(greatest, matrix[cell]);
      }
    }
    long offset = size == 1 ? 0 : Math.max(least, Math.min(greatest, 0));
    for (int cell = 0; cell < matrix.length; cell++) {
      matrix[cell] -= cell % (size + 1) == 0 ? 0 : offset;
    }
    return offset;
  }

  private static long sum(long[] values) {
    long sum = 0;
    for (long value : values) {
      sum += value;
    }
    return sum;
  }

  private static int[] without(int[] values, int index) {
    int[] rest = Arrays.copyOf(values, values.length - 1);
    System.arraycopy(values, index + 1, rest, index, rest.length - index);
    return rest;
  }
}
