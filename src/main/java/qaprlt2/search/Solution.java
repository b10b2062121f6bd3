package qaprlt2.search;

import java.io.Serializable;
import java.util.Arrays;
import qaprlt2.model.Problem;

/** A feasible permutation with its exact cost. Immutable. */
public final class Solution implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] permutation;
  private final long cost;

  /** Computes the cost, and throws {@link IllegalArgumentException} if there is none. */
  public Solution(Problem problem, int[] permutation) {
    if (!problem.feasible(permutation)) {
      throw new IllegalArgumentException("not a solution: " + Arrays.toString(permutation));
    }
    this.permutation = permutation.clone();
    cost = problem.cost(permutation);
  }

  public int[] permutation() {
    return permutation.clone();
  }

  public long cost() {
    return cost;
  }
}
