package qaprlt2.bound.smooth;

import static qaprlt2.bound.smooth.Grid.DEAD;
import static qaprlt2.bound.smooth.Grid.LIMIT;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.Team;
import qaprlt2.model.Subproblem;

/**
 * The level-2 multipliers of a node, and the passes over them.
 *
 * <p>Its array holds three {@link Layout} regions: the <em>current</em> multipliers, the same moved
 * <em>ahead</em> by momentum, and the <em>hard</em> ones. A pass reads the pairs that it has done
 * from its target and the rest from its source, so neither momentum nor a bound needs a copy. Then
 * come one sheet per facility pair of each of: c0, floors and levels.
 */
final class LevelTwo {
  static final int CURRENT = 0;
  static final int AHEAD = 1;
  static final int HARD = 2;

  final int[] data;
  Layout layout = Layout.of(2);
  private final Workbench<Tools> tools;

  private record Tools(Block block, BlockKernel kernel) {}

  /**
   * One pass over all pairs, which leaves their costs with a level 1. It is hard without smoothing.
   */
  private record Pass(int source, int target, @Nullable Smoothing smoothing, LevelOne above) {}

  LevelTwo(int maxSize, boolean vector) {
    data = new int[(int) length(maxSize)];
    tools = new Workbench<>(() -> new Tools(new Block(maxSize), Kernels.create(maxSize, vector)));
  }

  /** The ints that a node of this size needs. */
  static long length(int m) {
    return (6L * m + 3) * m * (m - 1) / 2 * m * BlockKernel.stride(m);
  }

  int regionAt(int region) {
    return region * layout.region();
  }

  int costAt() {
    return 3 * layout.region();
  }

  int floorAt() {
    return costAt() + layout.pairs * layout.sheet;
  }

  int levelAt() {
    return floorAt() + layout.pairs * layout.sheet;
  }

  boolean isLive(int cell) {
    return data[floorAt() + cell] != DEAD;
  }

  /** Marks a pair; the next pass over it makes its u {@code DEAD} for all that read it. */
  void eliminate(int cell) {
    data[floorAt() + cell] = DEAD;
  }

  void resize(int m) {
    layout = Layout.of(m);
  }

  /** Enters c0 for a facility pair, and marks as live those of its pairs whose assignments are. */
  void loadCosts(Subproblem node, Grid grid, LevelZero zero, int i, int k) {
    int m = layout.m;
    int sheet = layout.pair(i, k) * layout.sheet;
    for (int j = 0; j < m; j++) {
      for (int n = 0; n < m; n++) {
        int cell = sheet + layout.cell(j, n);
        data[costAt() + cell] = (int) grid.floor(node.pairCost(i, j, k, n));
        data[floorAt() + cell] = j != n && zero.isLive(i, j) && zero.isLive(k, n) ? -LIMIT : DEAD;
      }
    }
  }

  /** Sets a facility pair's current multipliers to zero. */
  void clear(int pair) {
    Arrays.fill(data, layout.u(pair, 0), layout.u(pair + 1, 0), 0);
    Arrays.fill(data, levelAt() + pair * layout.sheet, levelAt() + (pair + 1) * layout.sheet, 0);
  }

  /** Updates every pair, starting from the given region. False if it was stopped on the way. */
  boolean soften(int from, Smoothing smoothing, LevelOne above, Monitor monitor) {
    return run(new Pass(regionAt(from), regionAt(CURRENT), smoothing, above), monitor);
  }

  /** Makes the hard multipliers, under which no triple of live pairs has a negative cost. */
  boolean harden(LevelOne above, Monitor monitor) {
    return run(new Pass(regionAt(CURRENT), regionAt(HARD), null, above), monitor);
  }

  /**
   * Takes the facility pairs in lexical order. Pairs with no facility in common are independent, so
   * each band of rows can follow a step behind the band before it, on another thread, with the same
   * result. The rows of a band share what they read for k while it is in the cache.
   */
  private boolean run(Pass pass, Monitor monitor) {
    int m = layout.m;
    int height = Tuning.bandHeight(m);
    int bands = (m - 1 + height - 1) / height;
    AtomicIntegerArray reached = new AtomicIntegerArray(bands);
    monitor
        .team()
        .forEach(
            bands,
            band -> {
              try {
                tools.use(
                    tool -> {
                      for (int k = band * height + 1; k < m && !monitor.stopped(); k++) {
                        int column = k;
                        Team.await(() -> band == 0 || reached.get(band - 1) >= column);
                        for (int i = band * height; i < Math.min(k, (band + 1) * height); i++) {
                          update(pass, tool, i, k);
                        }
                        reached.set(band, k);
                      }
                    });
              } finally {
                reached.set(band, m);
              }
            });
    return !monitor.stopped();
  }

  private void update(Pass pass, Tools tool, int i, int k) {
    Block block = tool.block();
    LevelOne above = pass.above();
    Smoothing smoothing = pass.smoothing();
    int m = layout.m;
    describeOperands(pass, block, i, k);
    for (int d = 1; d < m; d++) {
      int cells = layout.pair(i, k) * layout.sheet + d * layout.stride;
      describeRows(block, i, k, d, cells);
      if (!hasLiveLane(block)) {
        blank(block, smoothing != null);
      } else if (smoothing == null) {
        tool.kernel().harden(block);
      } else {
        for (int j = 0; j < m; j++) {
          block.holder[j] = data[costAt() + cells + j] + above.pushed(i, k, d, j);
        }
        tool.kernel().soften(block, smoothing);
      }
      for (int j = 0; j < m; j++) {
        boolean live = data[block.floorAt + j] != DEAD;
        above.setPairCost(cells + j, live ? data[costAt() + cells + j] - block.sums[j] : DEAD);
      }
    }
  }

  private void describeOperands(Pass pass, Block block, int i, int k) {
    block.data = data;
    block.lanes = layout.m;
    block.size = layout.m - 2;
    block.table = layout.levelTwoTable;
    block.source = pass.source();
    block.target = pass.target();
    block.ahead = regionAt(AHEAD);
    int own = layout.pair(i, k);
    for (int p = 0, at = 0; p < layout.m; p++) {
      if (p != i && p != k) {
        for (int side = 0; side < 2; side++) {
          int facility = side == 0 ? i : k;
          int pair = layout.pair(Math.min(facility, p), Math.max(facility, p));
          int region = pair < own ? pass.target() : pass.source();
          block.operands[at++] = region + layout.u(pair, i + k - facility);
          block.operands[at++] = region + layout.v(pair, 0);
        }
      }
    }
  }

  private void describeRows(Block block, int i, int k, int d, int cells) {
    int pair = layout.pair(i, k);
    block.floorAt = floorAt() + cells;
    block.levelAt = levelAt() + cells;
    for (int x = 0; x < block.size; x++) {
      int above = (x >= i ? 1 : 0) + (x >= k - 1 ? 1 : 0);
      block.tableAt[x] = layout.levelTwoTableAt(d, above);
      block.own[x] = layout.u(pair, x + above) + d * layout.stride;
      block.own[block.size + x] = layout.v(pair, x + 1 < d ? x + 1 : x + 2) + d * layout.stride;
    }
  }

  private boolean hasLiveLane(Block block) {
    for (int j = 0; j < block.lanes; j++) {
      if (data[block.floorAt + j] != DEAD) {
        return true;
      }
    }
    return false;
  }

  /** Stands in for the update of a block with no live pair. */
  private void blank(Block block, boolean alsoAhead) {
    for (int x = 0; x < 2 * block.size; x++) {
      int at = block.own[x];
      int value = x < block.size ? DEAD : 0;
      Arrays.fill(data, block.target + at, block.target + at + 2 * block.lanes, value);
      if (alsoAhead) {
        Arrays.fill(data, block.ahead + at, block.ahead + at + 2 * block.lanes, value);
      }
    }
  }
}
