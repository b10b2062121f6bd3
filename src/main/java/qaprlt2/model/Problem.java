package qaprlt2.model;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.BitSet;

/**
 * The form that the solver works on: square, in integers, and minimised. Immutable.
 *
 * <p>A permutation p puts facility i at location p[i] and costs Σ flow(i, k)·distance(p[i], p[k]) +
 * Σ linear(i, p[i]). It is feasible if each of its assignments is allowed.
 */
public final class Problem implements Serializable {
  private static final long serialVersionUID = 1;

  public static final int MAX_SIZE = 1024;

  /**
   * Σ|flow|·max|distance| + Σ max|linear row| stays below this. That covers every cost and partial
   * cost, and leaves the room in 64 bits that an assignment problem's dual values need.
   */
  public static final long COST_LIMIT = 1L << 61;

  private final int size;
  private final long[] flow;
  private final long[] distance;
  private final long[] linear;
  private final BitSet forbidden;

  /**
   * Copies three row-major matrices. Bit {@code facility * size + location} forbids an assignment.
   *
   * @throws InputException if the size or the costs pass their limits
   */
  public Problem(int size, long[] flow, long[] distance, long[] linear, BitSet forbidden) {
    if (size < 1 || size > MAX_SIZE) {
      throw new InputException("the size must be from 1 to " + MAX_SIZE + ", not " + size);
    }
    int cells = size * size;
    if (flow.length != cells || distance.length != cells || linear.length != cells) {
      throw new InputException("each matrix must have " + size + " rows and columns");
    }
    this.size = size;
    this.flow = flow.clone();
    this.distance = distance.clone();
    this.linear = linear.clone();
    this.forbidden = forbidden.get(0, cells);
    BigInteger worst = worstCost();
    if (worst.compareTo(BigInteger.valueOf(COST_LIMIT)) >= 0) {
      throw new InputException(
          "costs are too large: they could reach " + worst + ", and the limit is " + COST_LIMIT);
    }
  }

  /** A problem with no linear costs and nothing forbidden. */
  public Problem(int size, long[] flow, long[] distance) {
    this(size, flow, distance, new long[flow.length], new BitSet());
  }

  public int size() {
    return size;
  }

  public long flow(int from, int to) {
    return flow[from * size + to];
  }

  public long distance(int from, int to) {
    return distance[from * size + to];
  }

  public long linear(int facility, int location) {
    return linear[facility * size + location];
  }

  public boolean allowed(int facility, int location) {
    return !forbidden.get(facility * size + location);
  }

  /** The exact cost of a permutation. */
  public long cost(int[] permutation) {
    long cost = 0;
    for (int i = 0; i < size; i++) {
      cost += linear(i, permutation[i]);
      for (int k = 0; k < size; k++) {
        cost += flow(i, k) * distance(permutation[i], permutation[k]);
      }
    }
    return cost;
  }

  /** Whether the array is a permutation of allowed assignments. */
  public boolean feasible(int[] permutation) {
    if (permutation.length != size) {
      return false;
    }
    boolean[] taken = new boolean[size];
    for (int facility = 0; facility < size; facility++) {
      int location = permutation[facility];
      if (location < 0 || location >= size || taken[location] || !allowed(facility, location)) {
        return false;
      }
      taken[location] = true;
    }
    return true;
  }

  private BigInteger worstCost() {
    BigInteger flows = BigInteger.ZERO;
    for (long value : flow) {
      flows = flows.add(BigInteger.valueOf(value).abs());
    }
    BigInteger worst = flows.multiply(largestMagnitude(distance, 0, distance.length));
    for (int row = 0; row < size; row++) {
      worst = worst.add(largestMagnitude(linear, row * size, (row + 1) * size));
    }
    return worst;
  }

  private static BigInteger largestMagnitude(long[] values, int from, int to) {
    long least = 0;
    long greatest = 0;
    for (int t = from; t < to; t++) {
      least = Math.min(least, values[t]);
      greatest = Math.max(greatest, values[t]);
    }
    return BigInteger.valueOf(least).negate().max(BigInteger.valueOf(greatest));
  }
}
