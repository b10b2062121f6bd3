package qaprlt2.cuda;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.LinearAssignment;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.NodeBound;
import qaprlt2.bound.WarmStart;
import qaprlt2.bound.smooth.Certificate;
import qaprlt2.bound.smooth.Grid;
import qaprlt2.bound.smooth.Heat;
import qaprlt2.bound.smooth.SmoothKernels;
import qaprlt2.bound.smooth.Tuning;
import qaprlt2.cuda.CudaSmoothKernels.Multipliers;
import qaprlt2.cuda.GridNode.Solved;

/** The smoothed bound's steps on one node, on a device. */
final class CudaAscent implements SmoothKernels.Ascent {
  /** Room for every reduced cost but a forbidden one. */
  static final long ANY_COST = 1L << 62;

  final GridNode node;
  final CudaLevelOne one;
  final CudaLevelOne hardOne;
  final CudaLevelTwo two;

  private final CudaSmoothKernels kernels;
  private final Launcher launcher;
  private final Monitor monitor;
  private final int m;
  private boolean swept;
  private double lastMomentum;

  /** Whether a pass was cut short, which leaves the regions in no state to take a bound from. */
  private boolean broken;

  private Solved last = Solved.bare(NodeBound.NONE);

  CudaAscent(CudaSmoothKernels kernels, GridNode node, Monitor monitor) {
    this.kernels = kernels;
    this.node = node;
    this.monitor = monitor;
    launcher = kernels.device.launcher();
    m = node.node().size();
    one = kernels.one.resized(m, 1);
    hardOne = kernels.hardOne.resized(m, 1);
    two = kernels.two.resized(m);
  }

  @Override
  public Grid grid() {
    return node.grid();
  }

  @Override
  public void sweepLevelOne(Heat heat) {
    one.soften(heat);
  }

  @Override
  public void sweep(Heat heat, double momentum) {
    last = Solved.bare(NodeBound.NONE);
    one.extrapolate(kernels.previousOne, lastMomentum);
    for (int pass = 0; pass < Tuning.LEVEL_ONE_PASSES; pass++) {
      one.soften(heat);
    }
    broken = broken || !two.soften(latest(), heat.levelTwo(m, momentum), one, monitor);
    swept = true;
    lastMomentum = momentum;
  }

  @Override
  public Certificate certify(Heat heat) {
    last = Solved.bare(NodeBound.NONE);
    hardOne.copyMultipliersFrom(one);
    if (!broken && two.harden(latest(), hardOne, monitor)) {
      Heat cooler = heat.reheated();
      for (int pass = 0; pass < Tuning.COOLING_PASSES; pass++) {
        cooler = cooler.times(Tuning.COOLING);
        hardOne.extrapolate(kernels.previousHardOne, Tuning.coolingMomentum(pass));
        hardOne.soften(cooler);
      }
      last = hardOne.harden(List.of(node), monitor.team())[0];
    }
    return last.certificate;
  }

  @Override
  public void eliminate() {
    if (!last.isBare()) {
      long limit = Math.min(node.toLimit(monitor.limit()), ANY_COST);
      drop(last.reduced, limit - last.bound);
    }
  }

  @Override
  public void probe(int[] cells, long[] children, Heat heat) {
    if (last.isBare()) {
      return;
    }
    long[] linear = one.linear();
    int[] live =
        Arrays.stream(cells).filter(cell -> linear[cell] != LinearAssignment.FORBIDDEN).toArray();
    // Nothing is dropped before the end, so that no probe depends on which others ran before it.
    IntStream.Builder pairs = IntStream.builder();
    int batch = kernels.probes.nodes();
    for (int first = 0; first < live.length && !monitor.stopped(); first += batch) {
      int[] some = Arrays.copyOfRange(live, first, Math.min(live.length, first + batch));
      Solved[] solved = boundChildren(some, heat);
      for (int t = 0; t < some.length; t++) {
        children[some[t]] = Math.max(children[some[t]], solved[t].certificate.bound());
        listExcludedPairs(some[t], solved[t].certificate, pairs);
      }
    }
    long[] excluded = new long[m * m];
    for (int cell : cells) {
      excluded[cell] = children[cell] > monitor.limit() ? LinearAssignment.FORBIDDEN : 0;
    }
    drop(excluded, ANY_COST);
    dropListed(pairs.build().toArray());
  }

  @Override
  public @Nullable WarmStart save() {
    List<Buffer> state = List.of(one.words(), one.longs(), latest(), two.tables());
    List<Buffer> kept = broken ? null : kernels.shelf.keep(state);
    return kept == null
        ? null
        : new Multipliers(kernels.shelf, node, kept.get(0), kept.get(1), kept.get(2), kept.get(3));
  }

  /** The multipliers that every pass starts from. */
  private Buffer latest() {
    return swept ? two.ahead() : two.current();
  }

  /** Drops the assignments whose reduced costs pass the room. */
  void dropAssignments(long[] reduced, long room) {
    kernels.device.memory().write(kernels.reduced, reduced);
    launcher.launch(
        "dropAssignments",
        Shape.threads(reduced.length),
        one.words(),
        one.longs(),
        m,
        kernels.reduced,
        room);
  }

  /** The same, and then the pairs that use them or that pass the room themselves. */
  private void drop(long[] reduced, long room) {
    dropAssignments(reduced, room);
    launcher.launch(
        "dropPairs",
        two.pairs(),
        two.tables(),
        one.words(),
        one.longs(),
        hardOne.words(),
        hardOne.longs(),
        m,
        kernels.reduced,
        room);
  }

  private void dropListed(int[] pairs) {
    if (pairs.length > 0) {
      kernels.device.memory().write(kernels.pairList, pairs);
      launcher.launch(
          "dropListedPairs",
          Shape.threads(pairs.length),
          two.tables(),
          one.words(),
          one.longs(),
          m,
          kernels.pairList,
          pairs.length);
    }
  }

  private Solved[] boundChildren(int[] cells, Heat heat) {
    List<GridNode> children =
        Arrays.stream(cells)
            .mapToObj(cell -> new GridNode(node.node().fix(cell / m, cell % m), grid()))
            .toList();
    CudaLevelOne batch = kernels.probes.resized(m - 1, cells.length);
    Multipliers hard =
        new Multipliers(
            kernels.shelf, node, hardOne.words(), hardOne.longs(), two.hard(), two.tables());
    Buffer descents = kernels.inherit(hard, children, batch);
    launcher.launch(
        "inheritPairCosts",
        Shape.threads((long) cells.length * CudaLevelOne.pairs(m - 1)),
        batch.words(),
        batch.longs(),
        m - 1,
        cells.length,
        descents,
        hard.words(),
        hard.longs(),
        hard.region());
    Heat cooler = heat;
    for (int pass = 0; pass < Tuning.PROBE_PASSES; pass++) {
      batch.extrapolate(kernels.previousProbes, Tuning.coolingMomentum(pass));
      batch.soften(cooler);
      cooler = cooler.times(Tuning.PROBE_COOLING);
    }
    return batch.harden(children, monitor.team());
  }

  /** Adds the pairs of an assignment that its child's own reduced costs exclude. */
  private void listExcludedPairs(int cell, Certificate child, IntStream.Builder pairs) {
    long[] grandchildren = child.children();
    long limit = monitor.limit();
    for (int t = 0; grandchildren != null && t < grandchildren.length; t++) {
      if (grandchildren[t] > limit) {
        int k = t / (m - 1);
        int n = t % (m - 1);
        pairs.add((cell * m + (k < cell / m ? k : k + 1)) * m + (n < cell % m ? n : n + 1));
      }
    }
  }
}
