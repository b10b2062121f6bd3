package qaprlt2.cuda;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Descent;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.WarmStart;
import qaprlt2.bound.smooth.Grid;
import qaprlt2.bound.smooth.SmoothKernels;
import qaprlt2.model.Subproblem;

/** The smoothed bound on a device: its memory, and the ways to start a node in it. */
final class CudaSmoothKernels implements SmoothKernels {
  final Device device;
  final Shelf shelf;
  final CudaLevelTwo two;
  final CudaLevelOne one;
  final CudaLevelOne hardOne;

  /** The children that strong branching bounds at once. */
  final CudaLevelOne probes;

  /** What momentum starts from, in each copy of level 1. */
  final Buffer previousOne;

  final Buffer previousHardOne;
  final Buffer previousProbes;

  /** Each assignment's reduced cost, and a list of pairs: what an elimination is told. */
  final Buffer reduced;

  final Buffer pairList;

  private final Workspace workspace;
  private final PairCosts pairCosts;
  private final Descents descents;

  CudaSmoothKernels(Device device, int maxSize, Shelf shelf) {
    this.device = device;
    this.shelf = shelf;
    workspace = new Workspace(device);
    two = CudaLevelTwo.allocate(workspace, maxSize);
    one = CudaLevelOne.allocate(workspace, maxSize, 1);
    hardOne = CudaLevelOne.allocate(workspace, maxSize, 1);
    probes = CudaLevelOne.allocate(workspace, maxSize - 1, batch(maxSize));
    previousOne = workspace.ints(CudaLevelOne.multipliers(maxSize));
    previousHardOne = workspace.ints(CudaLevelOne.multipliers(maxSize));
    previousProbes = workspace.ints((long) batch(maxSize) * CudaLevelOne.multipliers(maxSize - 1));
    reduced = workspace.longs((long) maxSize * maxSize);
    pairList = workspace.ints(2L * CudaLevelOne.pairs(maxSize));
    pairCosts = new PairCosts(workspace, maxSize);
    descents = new Descents(workspace, maxSize, batch(maxSize));
  }

  static long bytes(int size) {
    return CudaLevelTwo.bytes(size)
        + 2 * CudaLevelOne.bytes(size)
        + batch(size) * CudaLevelOne.bytes(size - 1)
        + Integer.BYTES
            * (2L * CudaLevelOne.multipliers(size)
                + (long) batch(size) * CudaLevelOne.multipliers(size - 1)
                + 2L * size * size
                + 2L * CudaLevelOne.pairs(size))
        + PairCosts.bytes(size)
        + Descents.bytes(size, batch(size));
  }

  /** Each child is a block, and this many keep a large device busy in under half its memory. */
  private static int batch(int size) {
    return 4 * size;
  }

  @Override
  public CudaAscent startCold(Subproblem node, Grid grid, Monitor monitor) {
    CudaAscent ascent = new CudaAscent(this, new GridNode(node, grid), monitor);
    ascent.one.enter(List.of(ascent.node), null);
    device.memory().clear(ascent.one.ownWords());
    device.memory().clear(ascent.two.current());
    ascent.dropAssignments(ascent.node.linear(), CudaAscent.ANY_COST);
    loadPairs(ascent);
    return ascent;
  }

  @Override
  public @Nullable CudaAscent startWarm(Subproblem node, WarmStart start, Monitor monitor) {
    if (!(start instanceof Multipliers old) || !old.shelf().equals(shelf)) {
      return null;
    }
    CudaAscent ascent = new CudaAscent(this, new GridNode(node, old.node().grid()), monitor);
    Buffer descent = inherit(old, List.of(ascent.node), ascent.one);
    loadPairs(ascent);
    device
        .launcher()
        .launch(
            "inheritPairs",
            ascent.two.pairs(),
            ascent.two.current(),
            ascent.two.tables(),
            ascent.one.words(),
            ascent.one.longs(),
            node.size(),
            descent,
            old.region(),
            old.tables(),
            old.node().node().size());
    return ascent;
  }

  @Override
  public void close() {
    workspace.close();
  }

  /** Sets up levels 1 and 0 of descendants, all but their pair costs. Returns their descents. */
  Buffer inherit(Multipliers old, List<GridNode> nodes, CudaLevelOne batch) {
    Subproblem ancestor = old.node().node();
    Buffer table =
        descents.of(nodes.stream().map(node -> new Descent(ancestor, node.node())).toList());
    batch.enter(nodes, old.node());
    int m = batch.m();
    device
        .launcher()
        .launch(
            "inheritAssignments",
            Shape.threads((long) nodes.size() * m * m),
            batch.words(),
            batch.longs(),
            m,
            nodes.size(),
            table,
            old.words(),
            old.longs(),
            old.region(),
            old.tables(),
            ancestor.size());
    return table;
  }

  private void loadPairs(CudaAscent ascent) {
    Grid grid = ascent.grid();
    Buffer costs = pairCosts.of(ascent.node.node());
    device
        .launcher()
        .launch(
            "loadPairs",
            ascent.two.pairs(),
            ascent.two.tables(),
            ascent.one.words(),
            ascent.one.longs(),
            ascent.one.m(),
            costs,
            grid.shift(),
            grid.cap());
  }

  /** What descendants inherit of a node. It is a warm start where its buffers are a shelf's. */
  record Multipliers(
      Shelf shelf, GridNode node, Buffer words, Buffer longs, Buffer region, Buffer tables)
      implements WarmStart {
    @Override
    public void release() {
      shelf.release(List.of(words, longs, region, tables));
    }
  }
}
