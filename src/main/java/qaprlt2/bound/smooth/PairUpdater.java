package qaprlt2.bound.smooth;

import static qaprlt2.bound.smooth.Grid.DEAD;

import java.util.Arrays;
import qaprlt2.bound.smooth.LevelTwo.Pass;

/** One thread's share of a level-2 pass: it updates all pairs of two facilities. */
final class PairUpdater {
  private final LevelTwo two;
  private final int[] data;
  private final Block block;
  private final BlockKernel kernel;

  /** After the kernel's scratch, wide sheets of the u that each facility has for the other. */
  private final int[] near;

  private final int sheetsAt;

  PairUpdater(LevelTwo two, int maxSize, boolean vector) {
    this.two = two;
    data = two.data;
    block = new Block(maxSize);
    kernel = Kernels.create(maxSize, vector);
    sheetsAt = BlockKernel.scratchLength(maxSize);
    near = new int[sheetsAt + (2 * maxSize + 1) * Layout.of(maxSize).wideSheet];
  }

  void update(Pass pass, int i, int k) {
    Layout layout = two.layout;
    int pair = layout.pair(i, k);
    gatherU(pass, i, k, sheetsAt);
    gatherU(pass, k, i, sheetsAt + layout.m * layout.wideSheet);
    Cache.fetch(data, pass.source() + layout.u(pair, 0), 2 * layout.m * layout.sheet);
    Cache.fetch(data, pass.target() + layout.u(pair, 0), 2 * layout.m * layout.sheet);
    block.data = data;
    block.near = near;
    block.lanes = layout.m;

    block.size = layout.m - 2;

    block.source = pass.source();
    block.target = pass.target();
    block.ahead = two.regionAt(LevelTwo.AHEAD);
    // In a triple with a facility above k this pair comes first, and with one below i it comes
    // last.
    Arrays.fill(block.leaves, 0);
    Arrays.fill(block.leaves, i, k - 1, Tuning.SECOND_LEAVES);
    Arrays.fill(block.leaves, k - 1, block.size, Tuning.FIRST_LEAVES);
    for (int d = 1; d < layout.m; d++) {
      updateRow(pass, i, k, d);
    }
    publish(pass.target(), i, k);
  }

  /** Files a facility pair's v in the streams of both its facilities. */
  void publish(int region, int i, int k) {
    Layout layout = two.layout;
    Routes routes = two.routes;
    int m = layout.m;
    int v = region + layout.v(layout.pair(i, k), 0);
    Cache.fetch(data, v, m * layout.sheet);
    for (int slot = 0; slot < 2 * layout.half; slot++) {
      int lower = two.streamsAt() + routes.streamAt(i, slot) + k * routes.segment;
      int higher = two.streamsAt() + routes.streamAt(k, slot) + i * routes.segment;
      kernel.rotate(data, v, routes.lowerV[slot], data, lower, m, false);
      kernel.rotate(data, v, routes.higherV[slot], data, higher, m, false);
    }
  }

  /** Copies the u for {@code other} of each pair of {@code facility} with a third one. */
  private void gatherU(Pass pass, int facility, int other, int to) {
    Layout layout = two.layout;
    int own = layout.pair(Math.min(facility, other), Math.max(facility, other));
    for (int p = 0; p < layout.m; p++) {
      if (p != facility && p != other) {
        int pair = layout.pair(Math.min(facility, p), Math.max(facility, p));
        int from = (pair < own ? pass.target() : pass.source()) + layout.u(pair, other);
        Cache.fetch(data, from, layout.sheet);
        int[] route = facility < p ? two.routes.lowerU : two.routes.higherU;
        kernel.rotate(data, from, route, near, to + p * layout.wideSheet, layout.m, true);
      }
    }
  }

  private void updateRow(Pass pass, int i, int k, int d) {
    Layout layout = two.layout;
    int m = layout.m;
    int apart = Math.min(d, m - d);
    int lead = d == apart ? i : k;
    int cells = layout.pair(i, k) * layout.sheet + d * layout.stride;
    describe(lead, i + k - lead, apart, layout.pair(i, k), d * layout.stride);
    block.floorAt = two.floorAt() + cells;
    block.levelAt = two.levelAt() + cells;
    int costs = two.costAt() + cells;
    LevelOne above = pass.above();
    Smoothing smoothing = pass.smoothing();
    if (!hasLiveLane()) {
      blank(smoothing != null);
    } else if (smoothing == null) {
      fetchStreams();
      kernel.harden(block);
    } else {
      fetchStreams();
      above.addPushed(lead, i + k - lead, apart, data, costs, block.holder);
      kernel.soften(block, smoothing);
    }
    int other = i + k - lead;
    int row = above.costs(lead, other, apart);
    int mirror = above.costs(other, lead, m - apart);
    for (int lane = 0; lane < m; lane++) {
      boolean live = data[block.floorAt + lane] != DEAD;
      above.setPairCost(
          row + lane,
          mirror + layout.wrap(lane + apart - m),
          live ? data[costs + lane] - block.sums[lane] : DEAD);
    }
  }

  private void describe(int lead, int other, int apart, int pair, int row) {
    Layout layout = two.layout;
    Routes routes = two.routes;
    int leadU = sheetsAt + (lead < other ? 0 : layout.m * layout.wideSheet);
    int otherU = sheetsAt + (lead < other ? layout.m * layout.wideSheet : 0);
    block.columns = routes.columns[apart];
    int leadV = two.streamsAt() + routes.streamAt(lead, Routes.slot(apart, true));
    int otherV = two.streamsAt() + routes.streamAt(other, Routes.slot(apart, false));

    for (int p = 0, x = 0; p < layout.m; p++) {
      if (p != lead && p != other) {
        block.operands[4 * x] = leadU + p * layout.wideSheet;
        block.operands[4 * x + 1] = leadV + p * routes.segment;
        block.operands[4 * x + 2] = otherU + p * layout.wideSheet;
        block.operands[4 * x + 3] = otherV + p * routes.segment;

        block.own[x] = layout.u(pair, p) + row;
        block.own[block.size + x] = layout.v(pair, Routes.relativeLocation(apart, x)) + row;
        x++;
      }
    }
  }

  private void fetchStreams() {
    if (block.lanes >= Tuning.FETCH_SIZE) {
      int last = 4 * (block.size - 1);
      int length = block.operands[last + 1] - block.operands[1] + two.routes.segment;
      Cache.fetch(data, block.operands[1], length);
      Cache.fetch(data, block.operands[3], length);
    }
  }

  private boolean hasLiveLane() {
    for (int lane = 0; lane < block.lanes; lane++) {
      if (data[block.floorAt + lane] != DEAD) {
        return true;
      }
    }
    return false;
  }

  /** Stands in for the update of a block with no live pair. */
  private void blank(boolean alsoAhead) {
    for (int x = 0; x < 2 * block.size; x++) {
      int at = block.own[x];
      int value = x < block.size ? DEAD : 0;
      Arrays.fill(data, block.target + at, block.target + at + block.lanes, value);
      if (alsoAhead) {
        Arrays.fill(data, block.ahead + at, block.ahead + at + block.lanes, value);
      }
    }
  }
}
