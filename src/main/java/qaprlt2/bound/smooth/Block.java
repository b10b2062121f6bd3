package qaprlt2.bound.smooth;

/**
 * Describes a batch of square assignment problems to a {@link BlockKernel}, one problem per lane.
 * Both levels use it: a lane is a pair at level 2, and an assignment at level 1.
 *
 * <p>Every position is the index in {@link #data} of lane 0, and the other lanes follow it. Entry
 * (p, q) of the matrix is {@code O(p, q) + u[p] + v[q]}, where O is what other blocks contribute:
 * the sum over x = 0..3 of the numbers at {@code operands[4p + x] + table[tableAt[p] + 4q + x]}.
 */
final class Block {
  int[] data = new int[0];
  int lanes;

  /** The number of rows, and of columns. */
  int size;

  final int[] operands;
  final int[] tableAt;
  int[] table = new int[0];

  /** Where u[0..size) and then v[0..size) lie within a region. Each is stored twice in a row. */
  final int[] own;

  /** The region that the multipliers are read from. */
  int source;

  /** The region that they are written to. Momentum starts from what it held before. */
  int target;

  /** The region that gets the new multipliers moved on by momentum; may be the target. */
  int ahead;

  /** Per lane, the least value of u: {@code -LIMIT}, or {@code DEAD} if the lane is eliminated. */
  int floorAt;

  /** Per lane, what the last update spread back to each row. It keeps exponents near zero. */
  int levelAt;

  /** In: per lane, the holder's cost before its own multipliers are taken off. */
  final int[] holder;

  /** Out: per lane, the exact sum of the multipliers: those ahead, or the hard ones. */
  final long[] sums;

  Block(int maxSize) {
    operands = new int[4 * maxSize];
    tableAt = new int[maxSize];
    own = new int[2 * maxSize];
    holder = new int[maxSize];
    sums = new long[maxSize];
  }
}
