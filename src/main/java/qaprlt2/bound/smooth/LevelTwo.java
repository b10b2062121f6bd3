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
 * from its target and the rest from its source, so a bound disturbs nothing. Then come one sheet
 * per facility pair of each of c0, floors and levels, and last the streams of {@link Routes}.
 */
final class LevelTwo {
  static final int CURRENT = 0;
  static final int AHEAD = 1;
  static final int HARD = 2;
  private static final int MARGIN = BlockKernel.ALIGNED + 64;

  final int[] data;
  Layout layout = Layout.of(2);
  Routes routes = new Routes(4);
  private final Workbench<PairUpdater> updaters;

  /** The region whose v the streams hold; -1 for none. */
  private int published;

  /**
   * One pass over all pairs, which leaves their costs with a level 1. It is hard without smoothing.
   */
  record Pass(int source, int target, @Nullable Smoothing smoothing, LevelOne above) {}

  LevelTwo(int maxSize, boolean vector) {
    data = new int[(int) length(maxSize)];
    updaters = new Workbench<>(() -> new PairUpdater(this, maxSize, vector));
  }

  /** The ints that a node of this size needs. */
  static long length(int m) {
    return 2 * MARGIN
        + ((6L * m + 3) * m * (m - 1) / 2 + (long) m * m * (m - 2)) * m * Layout.stride(m);
  }

  int regionAt(int region) {
    // Rotations read up to a row before the one that they copy.
    return MARGIN + region * layout.region();
  }

  int costAt() {
    return regionAt(3);
  }

  int floorAt() {
    return costAt() + layout.pairs * layout.sheet;
  }

  int levelAt() {
    return floorAt() + layout.pairs * layout.sheet;
  }

  int streamsAt() {
    return levelAt() + layout.pairs * layout.sheet;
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
    routes = new Routes(m);
    published = -1;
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

  /** Sets a facility pair's current multipliers to zero, which leaves c0 to level 1. */
  void clear(LevelOne above, int i, int k) {
    int pair = layout.pair(i, k);
    for (int j = 0; j < layout.m; j++) {
      for (int n = 0; n < layout.m; n++) {
        int cell = layout.cell(i, j, k, n);
        above.setPairCost(i, j, k, n, isLive(cell) ? data[costAt() + cell] : DEAD);
      }
    }
    Arrays.fill(data, MARGIN + layout.u(pair, 0), MARGIN + layout.u(pair + 1, 0), 0);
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
    if (published != pass.source()) {
      monitor
          .team()
          .forEach(
              m - 1,
              i ->
                  updaters.use(
                      updater -> {
                        for (int k = i + 1; k < m && !monitor.stopped(); k++) {
                          updater.publish(pass.source(), i, k);
                        }
                      }));
    }
    int height = Tuning.BAND_HEIGHT;
    int bands = (m - 1 + height - 1) / height;
    AtomicIntegerArray reached = new AtomicIntegerArray(bands);
    monitor
        .team()
        .forEach(
            bands,
            band -> {
              try {
                updaters.use(
                    updater -> {
                      for (int k = band * height + 1; k < m && !monitor.stopped(); k++) {
                        int column = k;
                        Team.await(() -> band == 0 || reached.get(band - 1) >= column);
                        for (int i = band * height; i < Math.min(k, (band + 1) * height); i++) {
                          updater.update(pass, i, k);
                        }
                        reached.set(band, k);
                      }
                    });
              } finally {
                reached.set(band, m);
              }
            });
    published = pass.target();
    return !monitor.stopped();
  }
}
