package qaprlt2.bound;

import org.jspecify.annotations.Nullable;

/** What bounding a node found. All values are whole costs, the node's constant included. */
public final class NodeBound {
  /** The bound that says nothing. */
  public static final long NONE = Long.MIN_VALUE;

  /** The bound of a node or child that holds no wanted solution. */
  public static final long EMPTY = Long.MAX_VALUE;

  private final long value;
  private final long @Nullable [] children;
  private final @Nullable WarmStart warmStart;

  /**
   * Takes ownership of its arguments.
   *
   * @param children at {@code i * size + j}, a bound on the child that puts i at j; null if none
   * @param warmStart null where the node is pruned or memory is short
   */
  public NodeBound(long value, long @Nullable [] children, @Nullable WarmStart warmStart) {
    this.value = value;
    this.children = children;
    this.warmStart = warmStart;
  }

  /** A bare bound, for a node that is pruned or was interrupted. */
  public static NodeBound of(long value) {
    return new NodeBound(value, null, null);
  }

  /**
   * A bound raised by a reduced cost, which is not negative; {@link #EMPTY} if that is infinite.
   */
  public static long plus(long bound, long reducedCost) {
    long sum = bound + reducedCost;
    return reducedCost == EMPTY || sum < bound ? EMPTY : sum;
  }

  public long value() {
    return value;
  }

  /** The bound on the child at {@code i * size + j}; never below the node's own. */
  public long child(int cell) {
    return children == null ? value : Math.max(value, children[cell]);
  }

  /** The better of two bounds on one node, child by child, with this one's warm start. */
  public NodeBound max(NodeBound other, int size) {
    long[] best = new long[size * size];
    for (int cell = 0; cell < best.length; cell++) {
      best[cell] = Math.max(child(cell), other.child(cell));
    }
    return new NodeBound(Math.max(value, other.value), best, warmStart);
  }

  /** The same bounds with a warm start. */
  public NodeBound with(WarmStart start) {
    return new NodeBound(value, children, start);
  }

  public @Nullable WarmStart warmStart() {
    return warmStart;
  }
}
