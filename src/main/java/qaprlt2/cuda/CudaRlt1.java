package qaprlt2.cuda;

import qaprlt2.bound.Monitor;
import qaprlt2.bound.auction.Layout;
import qaprlt2.bound.auction.Rlt1Kernels;

/** The bounds, B and C of a batch of nodes on a device. The kernels are in auction_steps.cuh. */
record CudaRlt1(Device device, int m, int nodes, Buffer totals, Buffer b, Buffer c)
    implements Rlt1Kernels {

  static CudaRlt1 allocate(Workspace workspace, int m, int nodes) {
    Layout layout = new Layout(m);
    return new CudaRlt1(
        workspace.device(),
        m,
        nodes,
        workspace.longs(nodes),
        workspace.ints((long) nodes * layout.entriesOfB()),
        workspace.ints((long) nodes * layout.entriesOfC()));
  }

  /** One warp for each of so many matrices, with the shared words that its solver lays out. */
  static Shape auctions(int count, int size) {
    return Shape.warps(count, size * ((size | 1) + 5));
  }

  /** A batch that is no larger, in the same memory. */
  CudaRlt1 resized(int size, int count) {
    Layout layout = new Layout(size);
    return new CudaRlt1(
        device,
        size,
        count,
        totals.longs(count),
        b.ints((long) count * layout.entriesOfB()),
        c.ints((long) count * layout.entriesOfC()));
  }

  Shape entriesOfC() {
    return Shape.threads(c.bytes() / Integer.BYTES);
  }

  @Override
  public void spreadB(Monitor monitor) {
    device.launcher().launch("spreadB", Shape.warps(nodes * m * m, 0), b, c, m, nodes);
  }

  @Override
  public void transferC(Monitor monitor) {
    device.launcher().launch("transferC", entriesOfC(), c, m, nodes);
  }

  @Override
  public void concentrateC(int epsilon, Monitor monitor) {
    device
        .launcher()
        .launch("concentrateC", auctions(nodes * m * m, m - 1), b, c, m, nodes, epsilon);
  }

  @Override
  public void concentrateB(int epsilon) {
    device.launcher().launch("concentrateB", auctions(nodes, m), totals, b, m, nodes, epsilon);
  }

  @Override
  public long[] bounds() {
    return device.memory().readLongs(totals);
  }
}
