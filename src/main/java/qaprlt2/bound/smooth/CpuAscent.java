package qaprlt2.bound.smooth;

import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.NodeBound;
import qaprlt2.bound.WarmStart;
import qaprlt2.model.Subproblem;

/** The steps on one node, in the memory of {@link CpuKernels}. */
final class CpuAscent implements SmoothKernels.Ascent {
  private final CpuKernels kernels;
  private final LevelOne one;
  private final LevelOne hardOne;
  private final LevelTwo two;
  private final Subproblem node;
  private final Grid grid;
  private final Monitor monitor;
  private final int m;
  private double lastMomentum;

  /** Whether a sweep was cut short, which leaves the regions in no state to take a bound from. */
  private boolean broken;

  /** The last certificate's bound on the grid. */
  private long bound = NodeBound.NONE;

  CpuAscent(CpuKernels kernels, Subproblem node, Grid grid, Monitor monitor) {
    this.kernels = kernels;
    this.node = node;
    this.grid = grid;
    this.monitor = monitor;
    one = kernels.one;
    hardOne = kernels.hardOne;
    two = kernels.two;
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
    // A certificate shares most of its multipliers with the sweeps, and does not outlive them.
    bound = NodeBound.NONE;
    one.extrapolate(lastMomentum);
    for (int pass = 0; pass < Tuning.LEVEL_ONE_PASSES; pass++) {
      one.soften(heat);
    }
    broken = broken || !two.soften(heat.levelTwo(m, momentum), one, monitor);
    lastMomentum = momentum;
  }

  @Override
  public Certificate certify(Heat heat) {
    bound = NodeBound.NONE;
    hardOne.copyMultipliersFrom(one);
    if (!broken && two.harden(hardOne, monitor)) {
      Heat cooler = heat.reheated();
      for (int pass = 0; pass < Tuning.COOLING_PASSES; pass++) {
        cooler = cooler.times(Tuning.COOLING);
        hardOne.extrapolate(Tuning.coolingMomentum(pass));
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
    for (int cell = 0; cell < m * m; cell++) {
      if (NodeBound.plus(bound, hardOne.zero.cost[cell]) > limit) {
        dropAssignment(cell / m, cell % m);
      }
    }
    int[] costs = new int[m];
    for (int lead = 0; lead < m; lead++) {
      for (int other = 0; other < m; other++) {
        for (int apart = 1; other != lead && 2 * apart < (lead < other ? m + 1 : m); apart++) {
          eliminateInRow(lead, other, apart, limit, costs);
        }
      }
    }
  }

  @Override
  public void probe(int[] cells, long[] children, Heat heat) {
    if (bound == NodeBound.NONE || bound == NodeBound.EMPTY) {
      return;
    }
    Ancestor hardened = Ancestor.hardened(node, grid, hardOne, two);
    Certificate[] found = new Certificate[cells.length];
    monitor
        .team()
        .forEach(
            cells.length,
            t -> kernels.probes.use(probe -> found[t] = probe(probe, hardened, cells[t], heat)));
    // Only now, so that no probe's result depends on which others ran before it.
    long limit = monitor.limit();
    for (int t = 0; t < cells.length; t++) {
      children[cells[t]] = Math.max(children[cells[t]], found[t].bound());
      eliminateWith(cells[t] / m, cells[t] % m, found[t], limit);
    }
  }

  @Override
  public @Nullable WarmStart save() {
    return broken ? null : kernels.snapshots.take(node, grid, one, two);
  }

  /** A solution with a pair costs at least the bound and the three reduced costs. */
  private void eliminateInRow(int i, int k, int apart, long limit, int[] costs) {
    long[] reduced = hardOne.zero.cost;
    hardOne.addPushed(i, k, apart, hardOne.data, hardOne.costs(i, k, apart), costs, 0);
    int row = two.layout.cell(i, 0, k, apart);
    for (int j = 0; j < m; j++) {
      int n = two.layout.wrap(j + apart - m);
      if (two.isLive(row + j)
          && bound + reduced[i * m + j] + reduced[k * m + n] + costs[j] > limit) {
        dropPair(i, j, k, n);
      }
    }
  }

  private Certificate probe(LevelOne probe, Ancestor hardened, int cell, Heat heat) {
    if (monitor.stopped() || !one.zero.isLive(cell / m, cell % m)) {
      return Certificate.bare(NodeBound.NONE);
    }
    Inheritance inheritance = new Inheritance(hardened, node.fix(cell / m, cell % m));
    inheritance.passLevelOne(probe);
    inheritance.passPairCosts(probe);
    Heat cooler = heat;
    for (int pass = 0; pass < Tuning.PROBE_PASSES; pass++) {
      probe.extrapolate(Tuning.coolingMomentum(pass));
      probe.soften(cooler);
      cooler = cooler.times(Tuning.PROBE_COOLING);
    }
    return probe.certificate(probe.harden(), grid);
  }

  /** Drops what the probe of assignment (i, j) excludes: itself, or some of its pairs. */
  private void eliminateWith(int i, int j, Certificate probe, long limit) {
    long[] partners = probe.children();
    if (probe.bound() > limit) {
      dropAssignment(i, j);
    } else if (partners != null) {
      for (int cell = 0; cell < partners.length; cell++) {
        int k = cell / (m - 1);
        int n = cell % (m - 1);
        if (partners[cell] > limit) {
          dropPair(i, j, k < i ? k : k + 1, n < j ? n : n + 1);
        }
      }
    }
  }

  private void dropAssignment(int i, int j) {
    if (one.zero.isLive(i, j)) {
      one.eliminate(i, j);
      for (int cell = 0; cell < m * m; cell++) {
        if (cell / m != i && cell % m != j) {
          dropPair(i, j, cell / m, cell % m);
        }
      }
    }
  }

  private void dropPair(int i, int j, int k, int n) {
    two.eliminate(two.layout.cell(i, j, k, n));
    one.setPairCost(i, j, k, n, Grid.DEAD);
  }
}
