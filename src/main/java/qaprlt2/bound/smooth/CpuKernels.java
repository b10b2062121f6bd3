package qaprlt2.bound.smooth;

import static qaprlt2.bound.smooth.Grid.DEAD;

import org.jspecify.annotations.Nullable;
import qaprlt2.bound.MemoryBudget;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.NodeBound;
import qaprlt2.bound.WarmStart;
import qaprlt2.model.Subproblem;

/** The smoothed bound's steps on the CPU, shared among the monitor's team. */
public final class CpuKernels implements SmoothKernels {
  final LevelOne one;
  final LevelOne hardOne;
  final LevelTwo two;
  private final int[] previousOne;
  private final Workbench<LevelOne> probes;
  private final Snapshots snapshots;

  /** Allocates for nodes of up to this size. */
  public CpuKernels(int maxSize, MemoryBudget warmStarts, boolean vector) {
    one = new LevelOne(maxSize, vector);
    hardOne = new LevelOne(maxSize, vector);
    two = new LevelTwo(maxSize, vector);
    previousOne = new int[2 * maxSize * Layout.of(maxSize).wideSheet];
    probes = new Workbench<>(() -> new LevelOne(maxSize, vector));
    snapshots = new Snapshots(warmStarts);
  }

  /** Allows for a probe on each of the machine's threads. */
  static long bytes(int size) {
    if (size > 64 || LevelTwo.length(size) > Integer.MAX_VALUE - 64) {
      return Long.MAX_VALUE;
    }
    int levelOnes = 3 + Runtime.getRuntime().availableProcessors();
    return 4 * (LevelTwo.length(size) + levelOnes * LevelOne.length(size));
  }

  @Override
  public Ascent startCold(Subproblem node, Grid grid, Monitor monitor) {
    one.reset(node, grid);
    return start(
        node,
        grid,
        monitor,
        (i, k) -> {
          int pair = two.layout.pair(i, k);
          two.clear(pair);
          for (int j = 0; j < node.size(); j++) {
            for (int n = 0; n < node.size(); n++) {
              int cell = two.layout.cell(i, j, k, n);
              one.setPairCost(i, j, k, n, two.isLive(cell) ? two.data[two.costAt() + cell] : DEAD);
            }
          }
        });
  }

  @Override
  public @Nullable Ascent startWarm(Subproblem node, WarmStart start, Monitor monitor) {
    if (!(start instanceof Snapshot snapshot)) {
      return null;
    }
    Inheritance inheritance = new Inheritance(snapshot, node);
    inheritance.passLevelOne(one, snapshot.grid());
    inheritance.mapColumns();
    return start(
        node,
        snapshot.grid(),
        monitor,
        (i, k) -> inheritance.passLevelTwo(two, one, snapshot.levels(), i, k));
  }

  private Ascent start(Subproblem node, Grid grid, Monitor monitor, PairSetup setup) {
    two.resize(node.size());
    monitor
        .team()
        .forEach(
            node.size(),
            i -> {
              for (int k = i + 1; k < node.size() && !monitor.stopped(); k++) {
                two.loadCosts(node, grid, one.zero, i, k);
                setup.run(i, k);
              }
            });
    return new CpuAscent(node, grid, monitor);
  }

  private interface PairSetup {
    void run(int i, int k);
  }

  private final class CpuAscent implements Ascent, Inheritance.Source {
    private final Subproblem node;
    private final Grid grid;
    private final Monitor monitor;
    private final int m;
    private boolean swept;
    private double lastMomentum;

    /** Whether a pass was cut short, which leaves the regions in no state to take a bound from. */
    private boolean broken;

    /** The last certificate's bound on the grid. */
    private long bound = NodeBound.NONE;

    CpuAscent(Subproblem node, Grid grid, Monitor monitor) {
      this.node = node;
      this.grid = grid;
      this.monitor = monitor;
      m = node.size();
      broken = monitor.stopped();
    }

    @Override
    public Grid grid() {
      return grid;
    }

    @Override
    public void sweepLevelOne(Heat heat) {
      one.soften(heat);
    }

    @Override
    public void sweep(Heat heat, double momentum) {
      one.extrapolate(previousOne, lastMomentum);
      for (int pass = 0; pass < Tuning.LEVEL_ONE_PASSES; pass++) {
        one.soften(heat);
      }
      int from = swept ? LevelTwo.AHEAD : LevelTwo.CURRENT;
      broken = broken || !two.soften(from, heat.levelTwo(m, momentum), one, monitor);
      swept = true;
      lastMomentum = momentum;
    }

    @Override
    public Certificate certify(Heat heat) {
      bound = NodeBound.NONE;
      hardOne.copyMultipliersFrom(one);
      if (!broken && two.harden(hardOne, monitor)) {
        Heat cooler = heat;
        for (int pass = 0; pass < Tuning.COOLING_PASSES; pass++) {
          cooler = cooler.times(Tuning.COOLING);
          hardOne.soften(cooler);
        }
        bound = hardOne.harden();
      }
      return hardOne.certificate(bound, grid);
    }

    @Override
    public void eliminate() {
      if (bound == NodeBound.NONE || bound == NodeBound.EMPTY) {
        return;
      }
      long limit = grid.toLimit(monitor.limit(), hardOne.zero.origin);
      long[] reduced = hardOne.zero.cost;
      for (int cell = 0; cell < m * m; cell++) {
        if (NodeBound.plus(bound, reduced[cell]) > limit) {
          dropAssignment(cell / m, cell % m);
        }
      }
      Layout layout = two.layout;
      int[] costs = new int[m];
      for (int i = 0; i < m; i++) {
        for (int k = 0; k < m; k++) {
          for (int apart = 1; k != i && 2 * apart < (i < k ? m + 1 : m); apart++) {
            hardOne.addPushed(i, k, apart, hardOne.data, hardOne.costs(i, k, apart), costs);
            int row = layout.cell(i, 0, k, apart);
            for (int j = 0; j < m; j++) {
              int n = layout.wrap(j + apart - m);
              if (two.isLive(row + j)
                  && bound + reduced[i * m + j] + reduced[k * m + n] + costs[j] > limit) {
                dropPair(i, j, k, n);
              }
            }
          }
        }
      }
    }

    @Override
    public void probe(int[] cells, long[] children, Heat heat) {
      if (bound == NodeBound.NONE || bound == NodeBound.EMPTY) {
        return;
      }
      long[][] grandchildren = new long[cells.length][];
      monitor
          .team()
          .forEach(
              cells.length,
              t -> {
                if (!monitor.stopped() && one.zero.isLive(cells[t] / m, cells[t] % m)) {
                  probes.use(
                      probe -> {
                        Certificate child = probe(probe, cells[t] / m, cells[t] % m, heat);
                        children[cells[t]] = Math.max(children[cells[t]], child.bound());
                        grandchildren[t] = child.children();
                      });
                }
              });
      // Only now, so that no probe's result depends on which others ran before it.
      long limit = monitor.limit();
      for (int t = 0; t < cells.length; t++) {
        int i = cells[t] / m;
        int j = cells[t] % m;
        if (children[cells[t]] > limit) {
          dropAssignment(i, j);
        } else if (grandchildren[t] != null) {
          for (int cell = 0; cell < grandchildren[t].length; cell++) {
            int k = cell / (m - 1);
            int n = cell % (m - 1);
            if (grandchildren[t][cell] > limit) {
              dropPair(i, j, k < i ? k : k + 1, n < j ? n : n + 1);
            }
          }
        }
      }
    }

    @Override
    public @Nullable WarmStart save() {
      Snapshot snapshot = broken ? null : snapshots.obtain(node, grid);
      if (snapshot != null) {
        snapshot.take(node, grid, one, two);
      }
      return snapshot;
    }

    private Certificate probe(LevelOne probe, int i, int j, Heat heat) {
      Inheritance inheritance = new Inheritance(this, node.fix(i, j));
      inheritance.passLevelOne(probe, grid);
      inheritance.passPairCosts(probe);
      Heat cooler = heat;
      for (int pass = 0; pass < Tuning.PROBE_PASSES; pass++) {
        probe.soften(cooler);
        cooler = cooler.times(Tuning.PROBE_COOLING);
      }
      return probe.certificate(probe.harden(), grid);
    }

    private void dropAssignment(int i, int j) {
      if (one.zero.isLive(i, j)) {
        one.eliminate(i, j);
        for (int k = 0; k < m; k++) {
          for (int n = 0; n < m; n++) {
            if (k != i && n != j) {
              dropPair(i, j, k, n);
            }
          }
        }
      }
    }

    private void dropPair(int i, int j, int k, int n) {
      two.eliminate(two.layout.cell(i, j, k, n));
      one.setPairCost(i, j, k, n, DEAD);
    }

    @Override
    public Subproblem node() {
      return node;
    }

    @Override
    public LevelOne levelOne() {
      return hardOne;
    }

    @Override
    public int[] multipliers() {
      return two.data;
    }

    @Override
    public int start() {
      return two.regionAt(LevelTwo.HARD);
    }

    @Override
    public boolean isLive(int cell) {
      return two.isLive(cell);
    }
  }
}
