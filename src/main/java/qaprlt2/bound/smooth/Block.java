package qaprlt2.bound.smooth;

/**
 * Describes a batch of square assignment problems to a {@link BlockKernel}, one problem per lane.
 * Both levels use it: a lane is a pair at level 2, and an assignment at level 1.
 *
 * <p>Every position is that of lane 0, and the other lanes follow it. Entry (p, q) of the matrix is
 * {@code O(p, q) + u[p] + v[q]}, where O is what other blocks contribute: the sum of four operands.
 * Operands 1 and 3 lie in {@link #data}, and move on by one {@link Layout#stride} per column.
 * Operands 0 and 2 lie in {@link #near}, at the offsets in {@link #columns}.
 */
final class Block {
  int[] data = new int[0];

  /** A small array that stays in the cache. It starts with the kernel's scratch space. */
  int[] near = new int[0];

  int lanes;

  /** The number of rows, and of columns. */
  int size;

  /** At {@code 4p + x}, where operand x of row p starts. */
  final int[] operands;

  /** Per column, the offsets of operands 0 and 2 in one int, so that a column costs one look-up. */
  int[] columns = new int[0];

  /** Where u[0..size) and then v[0..size) lie within a region of {@link #data}. */
  final int[] own;

  /** Whether rows of multipliers are stored twice in succession. */
  boolean wide;

  /** Per multiplier, the sixteenths of the take per row that a hard update gives back to it. */
  final int[] leaves;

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

  static int column(int firstOffset, int secondOffset) {
    return firstOffset | secondOffset << 16;
  }

  Block(int maxSize) {
    operands = new int[4 * maxSize];
    own = new int[2 * maxSize];
    leaves = new int[2 * maxSize];
    holder = new int[maxSize];
    sums = new long[maxSize];
  }
}
