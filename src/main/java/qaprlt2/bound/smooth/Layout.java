package qaprlt2.bound.smooth;

/**
 * Where the CPU keeps the numbers of a node with m free facilities.
 *
 * <p>Locations are counted from that of a block's first facility, modulo m. Pair (i at j, k at n)
 * with i &lt; k is lane j of the block (i, k, d = n − j), and its multiplier for location q is row
 * e = q − j. Moving all locations on by one then moves one lane on in every block. So what a block
 * needs from any other is a whole row of it, at most rotated, and rows are stored twice over so
 * that a rotated row is contiguous too. Nothing is ever transposed or copied for reading.
 *
 * <p>A <em>sheet</em> is the m rows d = 0..m−1 of one facility pair; row 0 is unused. A region of
 * level-2 multipliers has, per facility pair, m sheets of u (by facility p) and m of v (by e).
 */
final class Layout {
  private static final Layout[] CACHE = new Layout[256];

  final int m;
  final int stride;
  final int sheet;
  final int pairs;

  /** Level-1 column offsets, for partners k above the block's facility and then for those below. */
  final int[] levelOneTable;

  /** Level-2 column offsets, by d and by where the row's facility lies among the block's two. */
  final int[] levelTwoTable;

  private Layout(int m) {
    this.m = m;
    stride = BlockKernel.stride(m);
    sheet = m * stride;
    pairs = m * (m - 1) / 2;
    levelOneTable = new int[8 * m];
    for (int d = 1; d < m; d++) {
      for (int below = 0; below < 2; below++) {
        int at = levelOneTableAt(below == 1) + 4 * (d - 1);
        levelOneTable[at] = below == 1 ? (m - d) * stride + d : d * stride;
        levelOneTable[at + 1] = d;
        levelOneTable[at + 2] = (m - d) * stride + d;
      }
    }
    levelTwoTable = new int[12 * m * m];
    for (int d = 1; d < m; d++) {
      for (int e = 1, column = 0; e < m; e++) {
        if (e != d) {
          for (int above = 0; above < 3; above++) {
            int at = levelTwoTableAt(d, above) + 4 * column;
            describe(at, above >= 1, 0, d, e);
            describe(at + 2, above == 2, d, 0, e);
          }
          column++;
        }
      }
    }
  }

  static synchronized Layout of(int m) {
    if (CACHE[m] == null) {
      CACHE[m] = new Layout(m);
    }
    return CACHE[m];
  }

  /** The index of facility pair i &lt; k. */
  int pair(int i, int k) {
    return i * (2 * m - i - 3) / 2 + k - 1;
  }

  /** The position within a sheet of the pair whose first facility is at j and second at n. */
  int cell(int j, int n) {
    return wrap(n - j) * stride + j;
  }

  /** The position of any pair in an array with one sheet per facility pair. */
  int cell(int i, int j, int k, int n) {
    return i < k ? pair(i, k) * sheet + cell(j, n) : pair(k, i) * sheet + cell(n, j);
  }

  /** The start, within a region, of a facility pair's u sheet for facility p. */
  int u(int pair, int p) {
    return (2 * m * pair + p) * sheet;
  }

  /** The start, within a region, of a facility pair's v sheet for relative location e. */
  int v(int pair, int e) {
    return (2 * m * pair + m + e) * sheet;
  }

  int region() {
    return 2 * m * pairs * sheet;
  }

  int levelOneTableAt(boolean partnerBelow) {
    return partnerBelow ? 4 * m : 0;
  }

  /** Here {@code above} counts the block's facilities that the row's facility is above. */
  int levelTwoTableAt(int d, int above) {
    return (3 * d + above) * 4 * m;
  }

  /** A difference of locations, modulo m. */
  int wrap(int difference) {
    return difference < 0 ? difference + m : difference;
  }

  /**
   * Enters the offsets of u and v for the pair of one of the block's assignments with the entry's
   * own. All three locations are relative: that assignment's, its partner's and the entry's.
   */
  private void describe(int at, boolean entryIsSecond, int location, int partner, int entry) {
    int first = entryIsSecond ? location : entry;
    int second = entryIsSecond ? entry : location;
    levelTwoTable[at] = cell(first, second);
    levelTwoTable[at + 1] = wrap(partner - first) * sheet + cell(first, second);
  }
}
