package qaprlt2.cuda;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import qaprlt2.bound.Descent;
import qaprlt2.bound.Monitor;
import qaprlt2.bound.WarmStart;
import qaprlt2.bound.auction.AuctionKernels;
import qaprlt2.bound.auction.Layout;
import qaprlt2.bound.auction.Rlt1Kernels;
import qaprlt2.bound.auction.StartingCosts;

/** The auction method on a device. C and D never leave it. */
final class CudaAuctionKernels implements AuctionKernels {
  /** As {@code Tile} in auction_steps.cuh has them. */
  private static final int TILE_SIDE = 16;

  private static final int TILE_WORDS = TILE_SIDE * (TILE_SIDE + 1) * (TILE_SIDE + 1);

  private final Workspace workspace;
  private final Launcher launcher;
  private final Memory memory;
  private final Shelf shelf;
  private final PairCosts pairCosts;
  private final Descents descents;
  private final Buffer floors;
  private final Buffer d;
  private final CudaRlt1 largestNode;
  private final CudaRlt1 largestBatch;
  private CudaRlt1 node;

  CudaAuctionKernels(Device device, int maxSize, Shelf shelf) {
    this.shelf = shelf;
    launcher = device.launcher();
    memory = device.memory();
    workspace = new Workspace(device);
    d = workspace.ints(new Layout(maxSize).entriesOfD());
    largestNode = CudaRlt1.allocate(workspace, maxSize, 1);
    largestBatch = CudaRlt1.allocate(workspace, maxSize - 1, maxSize);
    pairCosts = new PairCosts(workspace, maxSize);
    descents = new Descents(workspace, maxSize, maxSize);
    floors = workspace.longs((long) maxSize * maxSize);
    node = largestNode;
  }

  static long bytes(int size) {
    return new Layout(size).rlt2Bytes()
        + size * new Layout(size - 1).rlt1Bytes()
        + PairCosts.bytes(size)
        + Descents.bytes(size, size)
        + (long) Long.BYTES * size * size;
  }

  @Override
  public void load(StartingCosts costs) {
    int m = costs.node().size();
    node = largestNode.resized(m, 1);
    long[] least = new long[m * m];
    Arrays.setAll(least, cell -> costs.pairFloor(cell / m, cell % m));
    memory.write(floors, least);
    Buffer table = pairCosts.of(costs.node());
    launcher.launch("loadC", node.entriesOfC(), node.c(), table, floors, costs.shift(), m);
    setLinear(costs.linear());
    memory.clear(node.totals());
    memory.clear(d());
  }

  @Override
  public boolean inherit(WarmStart start, Descent descent, Monitor monitor) {
    if (!(start instanceof Kept kept) || !kept.shelf().equals(shelf)) {
      return false;
    }
    int m = descent.size();
    node = largestNode.resized(m, 1);
    Buffer table = bequeath(kept.state(), List.of(descent), node);
    Buffer oldD = kept.state().get(3);
    for (int k = 1; k < m; k++) {
      Shape shape = Shape.warps(submatrices(k), 0);
      launcher.launch("inheritD", shape, d, m, k, table, oldD, descent.ancestorSize());
    }
    return true;
  }

  @Override
  public @Nullable WarmStart keep() {
    List<Buffer> copies = shelf.keep(state());
    return copies == null ? null : new Kept(shelf, copies);
  }

  @Override
  public Rlt1Kernels node() {
    return node;
  }

  @Override
  public Rlt1Kernels children(List<Descent> steps, Monitor monitor) {
    CudaRlt1 batch = largestBatch.resized(node.m() - 1, steps.size());
    bequeath(state(), steps, batch);
    return batch;
  }

  @Override
  public int[] linear() {
    return memory.readInts(node.b());
  }

  @Override
  public void setLinear(int[] b) {
    memory.write(node.b(), b);
  }

  @Override
  public void spreadC(Monitor monitor) {
    byFacility(
        1,
        monitor,
        k -> launcher.launch("spreadC", Shape.warps(submatrices(k), 0), node.c(), d, node.m(), k));
  }

  @Override
  public void transferD(Monitor monitor) {
    int tiles = Shape.divideUp(node.m(), TILE_SIDE);
    byFacility(
        2,
        monitor,
        p -> {
          int blocks = new Layout(p).slabs() * tiles * tiles * tiles;
          Shape shape = Shape.blocks(blocks, TILE_SIDE * TILE_SIDE, TILE_WORDS);
          launcher.launch("transferD", shape, d, node.m(), p);
        });
  }

  @Override
  public void concentrateD(int epsilon, Monitor monitor) {
    byFacility(
        1,
        monitor,
        k -> {
          Shape shape = CudaRlt1.auctions(submatrices(k), node.m() - 2);
          launcher.launch("concentrateD", shape, node.c(), d, node.m(), k, epsilon);
        });
  }

  @Override
  public void close() {
    workspace.close();
  }

  /** The node's bound, B, C and D. */
  List<Buffer> state() {
    return List.of(node.totals(), node.b(), node.c(), d());
  }

  private Buffer d() {
    return d.ints(new Layout(node.m()).entriesOfD());
  }

  /** Writes the bounds, B and C of descendants of a {@link #state}. Returns their descents. */
  private Buffer bequeath(List<Buffer> state, List<Descent> steps, CudaRlt1 batch) {
    Buffer table = descents.of(steps);
    int m = batch.m();
    int count = batch.nodes();
    int oldM = steps.get(0).ancestorSize();
    Buffer oldB = state.get(1);
    Buffer oldC = state.get(2);
    Buffer oldD = state.get(3);
    launcher.launch(
        "inheritB",
        Shape.threads((long) count * m * m),
        batch.totals(),
        batch.b(),
        m,
        count,
        table,
        state.get(0),
        oldB,
        oldC,
        oldD,
        oldM);
    launcher.launch(
        "inheritC", batch.entriesOfC(), batch.c(), m, count, table, oldB, oldC, oldD, oldM);
    return table;
  }

  /** The submatrices of D whose higher facility is k. */
  private int submatrices(int k) {
    return k * new Layout(node.m()).submatricesPerSlab();
  }

  /** Short launches let a stop through, and stay far below a display's watchdog. */
  private void byFacility(int first, Monitor monitor, IntConsumer launch) {
    for (int k = first; k < node.m() && !monitor.stopped(); k++) {
      launch.accept(k);
      launcher.finish();
    }
  }

  private record Kept(Shelf shelf, List<Buffer> state) implements WarmStart {
    @Override
    public void release() {
      shelf.release(state);
    }
  }
}
