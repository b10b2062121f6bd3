package qaprlt2.bound.smooth;

/**
 * How a level-2 pass copies rows to where its blocks read them, for one size. See {@link Layout}.
 *
 * <p>A block is one row of pairs. Its lead facility is at the lane, the other one {@code apart}
 * further on, and its columns are the relative locations e other than 0 and {@code apart}.
 *
 * <p>Each block reads size² rows of v that no other block of its facility pair reads, so these
 * decide the speed. They are therefore copied into <em>streams</em>, in the order of reading and
 * already rotated: one stream per facility, role (lead or other) and distance apart, with one
 * <em>segment</em> for each further facility.
 */
final class Routes {
  final Layout layout;
  final int segment;

  /** The rows of a u sheet by relative location, as the pair's lower facility sees them. */
  final int[] lowerU;

  final int[] higherU;

  /** Per stream of a pair's lower facility, the rows of its v that make up the segment. */
  final int[][] lowerV;

  final int[][] higherV;

  /**
   * By distance apart, a block's {@link Block#columns} into wide sheets of u that start at row 1.
   */
  final int[][] columns;

  Routes(int m) {
    layout = Layout.of(m);
    segment = (m - 2) * layout.stride;
    lowerU = new int[m - 1];
    higherU = new int[m - 1];
    for (int e = 1; e < m; e++) {
      enter(lowerU, e - 1, 0, e, -1);
      enter(higherU, e - 1, e, 0, -1);
    }
    lowerV = new int[2 * layout.half][m - 2];
    higherV = new int[2 * layout.half][m - 2];
    columns = new int[layout.half + 1][m - 2];
    for (int apart = 1; apart <= layout.half; apart++) {
      for (int column = 0; column < m - 2; column++) {
        int e = relativeLocation(apart, column);
        columns[apart][column] =
            Block.column(
                (e - 1) * layout.wideStride,
                (layout.wrap(e - apart) - 1) * layout.wideStride + apart);
        enter(lowerV[slot(apart, true)], column, 0, e, apart);
        enter(higherV[slot(apart, true)], column, e, 0, apart);
        enter(lowerV[slot(apart, false)], column, apart, e, 0);
        enter(higherV[slot(apart, false)], column, e, apart, 0);
      }
    }
  }

  static int relativeLocation(int apart, int column) {
    return column + 1 < apart ? column + 1 : column + 2;
  }

  /** Which of a facility's streams a block reads. */
  static int slot(int apart, boolean lead) {
    return 2 * (apart - 1) + (lead ? 0 : 1);
  }

  int streamAt(int facility, int slot) {
    return (facility * 2 * layout.half + slot) * layout.m * segment;
  }

  /**
   * Enters the start and the rotation of a row, for {@link BlockKernel#rotate}. The locations, of
   * the pair's two facilities and of the v in question if any, are relative to the reader's lane.
   */
  private void enter(int[] route, int row, int lower, int higher, int third) {
    int rotation = layout.lane(lower, higher);
    int sheet = third < 0 ? 0 : layout.wrap(third - rotation);
    route[row] = (sheet * layout.sheet + layout.cell(lower, higher)) << 8 | rotation;
  }
}
