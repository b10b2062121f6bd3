package qaprlt2.bound.smooth;

/**
 * Where the CPU keeps the numbers of a node with m free facilities.
 *
 * <p>Pair (i at j, k at n) with i &lt; k belongs to <em>row</em> d = n − j of its facility pair,
 * all differences being modulo m. The row's m <em>lanes</em> are the locations of its <em>lead</em>
 * facility: i where d ≤ m/2, and k elsewhere. So the other one always lies at most m/2 further on.
 * A multiplier for location q is filed under e = q − lane.
 *
 * <p>Moving all locations on by one thus moves one lane on in every row. What a row of pairs needs
 * from any other is a whole row, at most rotated, and nothing is ever transposed. Where rows are
 * stored twice in succession, <em>wide</em>, each rotation is one contiguous load.
 *
 * <p>A <em>sheet</em> is the m rows of one facility pair; row 0 is unused. A <em>region</em> of
 * level-2 multipliers has, per facility pair, m sheets of u (by facility) and m of v (by e).
 */
final class Layout {
  final int m;
  final int half;
  final int pairs;
  final int stride;
  final int sheet;
  final int wideStride;
  final int wideSheet;

  private Layout(int m) {
    this.m = m;
    half = m / 2;
    pairs = m * (m - 1) / 2;
    stride = stride(m);
    sheet = m * stride;
    wideStride = wideStride(m);
    wideSheet = m * wideStride;
  }

  static Layout of(int m) {
    return new Layout(m);
  }

  /** Short rows are padded, so that a whole vector can be written to them. */
  static int stride(int m) {
    return Math.max(m, BlockKernel.MAX_LANES);
  }

  static int wideStride(int m) {
    return (m + stride(m) + 15) / 16 * 16;
  }

  /** The index of facility pair i &lt; k. */
  int pair(int i, int k) {
    return i * (2 * m - i - 3) / 2 + k - 1;
  }

  /** The lane of the pair whose lower facility is at j and whose higher one is at n. */
  int lane(int j, int n) {
    return wrap(n - j) <= half ? j : n;
  }

  /** The position of that pair within a sheet. */
  int cell(int j, int n) {
    return wrap(n - j) * stride + lane(j, n);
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

  /** A number from −m to m − 1, modulo m. */
  int wrap(int difference) {
    return difference < 0 ? difference + m : difference;
  }
}
