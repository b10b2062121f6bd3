package qaprlt2.bound.smooth;

import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static qaprlt2.bound.smooth.Grid.LIMIT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel}'s updates on the Vector API. No operation crosses lanes, and none is masked.
 *
 * <p>Lanes are taken in groups of two vectors, which share their address arithmetic. Lanes past the
 * end compute rubbish that is never stored, and where groups or stores overlap they agree.
 *
 * <p>The style is dictated by the compiler. A vector that crosses a call which it has not inlined
 * is boxed, and then runs dozens of times slower. So no method takes or returns one, each is one
 * short loop, and they hand results on through the scratch space. The {@code & SMALL} on an index
 * changes nothing, but lets the compiler fold constants into addresses. {@code reinterpretShape}
 * and a cast stand in for {@code reinterpretAsFloats}, which is inlined only after long profiling.
 */
final class VectorKernel implements BlockKernel {
  static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > MAX_LANES
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  static final int WIDTH = INTS.length();
  static final int GROUP = 2 * WIDTH;

  private static final int SMALL = MAX_LENGTH - 1;

  // In the scratch space, each group has a header and then one slot per multiplier.
  private static final int LEVEL = 0;
  private static final int TOTAL = GROUP;
  private static final int HIGH = 2 * GROUP;
  private static final int FLOOR = 3 * GROUP;
  private static final int COLUMN_FLOOR = 4 * GROUP;
  private static final int ZERO = 5 * GROUP;
  private static final int CARRIED = 6 * GROUP;
  private static final int HEADER = 7 * GROUP;

  private static final int OWN = 0;
  private static final int SUM = GROUP;
  private static final int ENTRY = 2 * GROUP;
  private static final int OFFSETS = 3 * GROUP;
  private static final int SLOT = 3 * GROUP + WIDTH;

  private final int groupLength;

  VectorKernel(int maxSize) {
    groupLength = HEADER + 2 * maxSize * SLOT;
  }

  @Override
  public void soften(Block block, Smoothing smoothing) {
    int groups = load(block, 0);
    for (int p = 0; p < block.size; p++) {
      for (int group = 0; group < groups; group++) {
        softRow(block, p, firstLane(block, group), base(group), smoothing);
      }
    }
    for (int half = 0; half < 2 * groups; half++) {
      int offset = half % 2 * WIDTH;
      takeLogs(block, firstLane(block, half / 2) + offset, base(half / 2) + offset, smoothing);
    }
    int count = Math.min(GROUP, block.lanes);
    for (int group = 0; group < groups; group++) {
      int lane = firstLane(block, group);
      setLevels(block, lane, base(group), count, smoothing);
      for (int done = 0; done < count; done += WIDTH) {
        int offset = Math.min(done, Math.max(0, count - WIDTH));
        move(block, lane + offset, base(group) + offset, smoothing);
      }
      addUp(block, lane, base(group), count);
    }
  }

  @Override
  public void harden(Block block) {
    int groups = load(block, Integer.MAX_VALUE);
    for (int p = 0; p < block.size; p++) {
      for (int group = 0; group < groups; group++) {
        hardRow(block, p, firstLane(block, group), base(group));
      }
    }
    int count = Math.min(GROUP, block.lanes);
    for (int group = 0; group < groups; group++) {
      int lane = firstLane(block, group);
      settle(block, base(group));
      settle(block, base(group) + WIDTH);
      for (int t = base(group); t < base(group) + count; t++) {
        block.near[t + LEVEL] = BlockKernel.perRow(block.near[t + TOTAL], block.size);
      }
      for (int done = 0; done < count; done += WIDTH) {
        int offset = Math.min(done, Math.max(0, count - WIDTH));
        storeHard(block, lane + offset, base(group) + offset);
      }
      addUp(block, lane, base(group), count);
    }
  }

  @Override
  public void rotate(
      int[] source, int from, int[] route, int[] target, int to, int lanes, boolean wide) {
    int count = Math.min(GROUP, lanes);
    for (int done = 0; done < lanes; done += GROUP) {
      int lane = Math.min(done, lanes - count);
      VectorRows.rotate(source, from + lane, route, target, to + lane, lanes, lane, wide);
    }
  }

  @Override
  public void extrapolate(
      int[] data, int at, int[] previous, int previousAt, int count, int momentum) {
    VectorRows.extrapolate(data, at, previous, previousAt, count, momentum);
  }

  /** Fills the scratch space for every group, and returns their number. */
  private int load(Block block, int emptySum) {
    int groups = (block.lanes + GROUP - 1) / GROUP;
    for (int group = 0; group < groups; group++) {
      load(block, firstLane(block, group), base(group), emptySum);
      load(block, firstLane(block, group) + WIDTH, base(group) + WIDTH, emptySum);
      for (int q = 0; q < block.size; q++) {
        block.near[base(group) + HEADER + (block.size + q) * SLOT + OFFSETS] = block.columns[q];
      }
    }
    return groups;
  }

  private static void load(Block block, int lane, int base, int emptySum) {
    int[] data = block.data;
    int[] s = block.near;
    int[] own = block.own;
    fromArray(INTS, data, block.levelAt + lane).intoArray(s, base + LEVEL);
    fromArray(INTS, data, block.floorAt + lane).intoArray(s, base + FLOOR);
    broadcast(INTS, -LIMIT).intoArray(s, base + COLUMN_FLOOR);
    broadcast(INTS, 0).intoArray(s, base + CARRIED);
    IntVector empty = broadcast(INTS, emptySum);
    int source = block.source + lane;
    for (int x = 0, count = 2 * block.size; x < count; x++) {
      int slot = (base + HEADER + x * SLOT) & SMALL;
      fromArray(INTS, data, source + own[x]).intoArray(s, slot + OWN);
      empty.intoArray(s, slot + SUM);
      empty.intoArray(s, slot + ENTRY);
    }
  }

  /**
   * Computes row p's weights and their sum. The same loop adds the previous row's weights, scaled
   * to a sum of one by the carried factor, to the columns' sums.
   */
  private static void softRow(Block block, int p, int lane, int base, Smoothing smoothing) {
    int[] data = block.data;
    int[] s = block.near;
    long near = (block.operands[4 * p] + lane) | (long) (block.operands[4 * p + 2] + lane) << 32;
    long far = (block.operands[4 * p + 1] + lane) | (long) (block.operands[4 * p + 3] + lane) << 32;
    long stride = Layout.stride(block.lanes) * 0x100000001L;
    int row = base + HEADER + p * SLOT;
    int start = base + HEADER + block.size * SLOT;
    int end = start + block.size * SLOT;
    IntVector low = broadcast(INTS, smoothing.bias() - smoothing.reach());
    IntVector high = broadcast(INTS, smoothing.bias() + smoothing.reach());
    IntVector slope = broadcast(INTS, smoothing.slope());
    IntVector bias = broadcast(INTS, smoothing.bias());
    IntVector top0 = fromArray(INTS, s, base + LEVEL).add(bias).sub(fromArray(INTS, s, row + OWN));
    IntVector top1 =
        fromArray(INTS, s, base + LEVEL + WIDTH)
            .add(bias)
            .sub(fromArray(INTS, s, row + OWN + WIDTH));
    FloatVector share0 =
        (FloatVector) fromArray(INTS, s, base + CARRIED).reinterpretShape(FLOATS, 0);
    FloatVector share1 =
        (FloatVector) fromArray(INTS, s, base + CARRIED + WIDTH).reinterpretShape(FLOATS, 0);

    FloatVector sum0 = FloatVector.zero(FLOATS);
    FloatVector sum1 = FloatVector.zero(FLOATS);
    for (int next = start; next < end; next += SLOT, far += stride) {
      int slot = next & SMALL;
      int offsets = s[slot + OFFSETS];
      int a = ((int) near + (offsets & 0xffff)) & SMALL;
      int c = ((int) (near >>> 32) + (offsets >>> 16)) & SMALL;

      int d = (int) (far >>> 32) & SMALL;
      int b = (int) far & SMALL;
      IntVector power0 =
          top0.sub(fromArray(INTS, s, slot + OWN))
              .sub(fromArray(INTS, s, a))
              .sub(fromArray(INTS, s, c))
              .sub(fromArray(INTS, data, b))
              .sub(fromArray(INTS, data, d));
      IntVector power1 =
          top1.sub(fromArray(INTS, s, slot + OWN + WIDTH))
              .sub(fromArray(INTS, s, a + WIDTH))
              .sub(fromArray(INTS, s, c + WIDTH))
              .sub(fromArray(INTS, data, b + WIDTH))
              .sub(fromArray(INTS, data, d + WIDTH));
      IntVector bits0 = power0.min(high).max(low).mul(slope);
      IntVector bits1 = power1.min(high).max(low).mul(slope);

      FloatVector column0 =
          ((FloatVector) fromArray(INTS, s, slot + ENTRY).reinterpretShape(FLOATS, 0))
              .mul(share0)
              .add((FloatVector) fromArray(INTS, s, slot + SUM).reinterpretShape(FLOATS, 0));
      FloatVector column1 =
          ((FloatVector) fromArray(INTS, s, slot + ENTRY + WIDTH).reinterpretShape(FLOATS, 0))
              .mul(share1)
              .add(
                  (FloatVector) fromArray(INTS, s, slot + SUM + WIDTH).reinterpretShape(FLOATS, 0));
      ((IntVector) column0.reinterpretShape(INTS, 0)).intoArray(s, slot + SUM);
      ((IntVector) column1.reinterpretShape(INTS, 0)).intoArray(s, slot + SUM + WIDTH);
      bits0.intoArray(s, slot + ENTRY);
      bits1.intoArray(s, slot + ENTRY + WIDTH);
      sum0 = ((FloatVector) bits0.reinterpretShape(FLOATS, 0)).add(sum0);
      sum1 = ((FloatVector) bits1.reinterpretShape(FLOATS, 0)).add(sum1);
    }
    FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    ((IntVector) one.mul(sum0).reinterpretShape(INTS, 0)).intoArray(s, row + SUM);
    ((IntVector) one.mul(sum1).reinterpretShape(INTS, 0)).intoArray(s, row + SUM + WIDTH);
    ((IntVector) one.div(sum0).reinterpretShape(INTS, 0)).intoArray(s, base + CARRIED);
    ((IntVector) one.div(sum1).reinterpretShape(INTS, 0)).intoArray(s, base + CARRIED + WIDTH);
  }

  /** Turns the sums into steps, and notes the old multipliers before anything overwrites them. */
  private static void takeLogs(Block block, int lane, int base, Smoothing smoothing) {
    int[] s = block.near;
    int[] data = block.data;
    int[] own = block.own;
    int target = block.target + lane;
    int shift = smoothing.logShift();
    IntVector factor = broadcast(INTS, smoothing.logFactor());
    IntVector half = broadcast(INTS, 1 << (shift - 1));
    FloatVector share =
        (FloatVector) fromArray(INTS, s, base + CARRIED).reinterpretShape(FLOATS, 0);
    IntVector total = broadcast(INTS, 0);
    for (int x = 0, count = 2 * block.size; x < count; x++) {
      int slot = (base + HEADER + x * SLOT) & SMALL;
      FloatVector last =
          ((FloatVector) fromArray(INTS, s, slot + ENTRY).reinterpretShape(FLOATS, 0)).mul(share);
      IntVector sum =
          (IntVector)
              last.add((FloatVector) fromArray(INTS, s, slot + SUM).reinterpretShape(FLOATS, 0))
                  .reinterpretShape(INTS, 0);
      IntVector linear = sum.lanewise(ASHR, 15).sub(127 << 8);
      IntVector fraction = linear.and(255);
      IntVector bend = fraction.mul(fraction.sub(256)).mul(-89).add(1 << 15).lanewise(ASHR, 16);
      IntVector step = linear.add(bend).mul(factor).add(half).lanewise(ASHR, shift);
      step.intoArray(s, slot + SUM);
      total = step.add(fromArray(INTS, s, slot + OWN)).add(total);
      fromArray(INTS, data, target + own[x]).intoArray(s, slot + ENTRY);
    }
    total.intoArray(s, base + TOTAL);
  }

  /** Sets each lane's new level, and leaves its rise in the scratch space. */
  private static void setLevels(Block block, int lane, int base, int count, Smoothing smoothing) {
    int[] s = block.near;
    for (int t = 0; t < count; t++) {
      int old = s[base + LEVEL + t];
      int level =
          BlockKernel.level(
              block.holder[lane + t] + block.size * old - s[base + TOTAL + t], smoothing);
      block.data[block.levelAt + lane + t] = level;
      s[base + LEVEL + t] = level - old;
    }
  }

  private static void move(Block block, int lane, int base, Smoothing smoothing) {
    int[] s = block.near;
    int[] data = block.data;
    int size = block.size;
    int relaxLimit = smoothing.relaxLimit();
    int copy = block.wide ? block.lanes : 0;
    IntVector total = broadcast(INTS, 0);
    IntVector high = broadcast(INTS, 0);
    for (int x = 0; x < 2 * size; x++) {
      int slot = (base + HEADER + x * SLOT) & SMALL;
      IntVector floor = fromArray(INTS, s, base + (x < size ? FLOOR : COLUMN_FLOOR));
      IntVector step =
          fromArray(INTS, s, slot + SUM).add(fromArray(INTS, s, base + (x < size ? LEVEL : ZERO)));
      IntVector extra =
          step.min(relaxLimit).max(-relaxLimit).mul(smoothing.relax()).add(64).lanewise(ASHR, 7);
      IntVector value = fromArray(INTS, s, slot + OWN).add(step).add(extra).min(LIMIT).max(floor);
      IntVector last =
          value
              .sub(fromArray(INTS, s, slot + ENTRY))
              .min(smoothing.momentumLimit())
              .max(-smoothing.momentumLimit());
      IntVector ahead =
          last.mul(smoothing.momentum()).add(64).lanewise(ASHR, 7).add(value).min(LIMIT).max(floor);
      int at = block.own[x] + lane;
      value.intoArray(data, block.target + at);
      ahead.intoArray(data, block.ahead + at + copy);
      total = ahead.add(total);
      high = ahead.lanewise(ASHR, 8).add(high);
    }
    total.intoArray(s, base + TOTAL);
    high.intoArray(s, base + HIGH);
  }

  /** Finds row p's minimum. The same loop takes the previous row, reduced, into the columns'. */
  private static void hardRow(Block block, int p, int lane, int base) {
    int[] data = block.data;
    int[] s = block.near;
    long near = (block.operands[4 * p] + lane) | (long) (block.operands[4 * p + 2] + lane) << 32;
    long far = (block.operands[4 * p + 1] + lane) | (long) (block.operands[4 * p + 3] + lane) << 32;
    long stride = Layout.stride(block.lanes) * 0x100000001L;
    int row = base + HEADER + p * SLOT;
    int start = base + HEADER + block.size * SLOT;
    int end = start + block.size * SLOT;
    IntVector u0 = fromArray(INTS, s, base + CARRIED);
    IntVector u1 = fromArray(INTS, s, base + CARRIED + WIDTH);
    IntVector least0 = broadcast(INTS, Integer.MAX_VALUE);
    IntVector least1 = broadcast(INTS, Integer.MAX_VALUE);
    for (int next = start; next < end; next += SLOT, far += stride) {
      int slot = next & SMALL;
      int offsets = s[slot + OFFSETS];
      int a = ((int) near + (offsets & 0xffff)) & SMALL;
      int c = ((int) (near >>> 32) + (offsets >>> 16)) & SMALL;
      int b = (int) far & SMALL;
      int d = (int) (far >>> 32) & SMALL;
      IntVector others0 =
          fromArray(INTS, s, a)
              .add(fromArray(INTS, s, c))
              .add(fromArray(INTS, data, b))
              .add(fromArray(INTS, data, d));
      IntVector others1 =
          fromArray(INTS, s, a + WIDTH)
              .add(fromArray(INTS, s, c + WIDTH))
              .add(fromArray(INTS, data, b + WIDTH))
              .add(fromArray(INTS, data, d + WIDTH));
      IntVector column0 =
          fromArray(INTS, s, slot + ENTRY).add(u0).min(fromArray(INTS, s, slot + SUM));
      IntVector column1 =
          fromArray(INTS, s, slot + ENTRY + WIDTH)
              .add(u1)
              .min(fromArray(INTS, s, slot + SUM + WIDTH));
      least0 = others0.add(fromArray(INTS, s, slot + OWN)).min(least0);
      least1 = others1.add(fromArray(INTS, s, slot + OWN + WIDTH)).min(least1);
      column0.intoArray(s, slot + SUM);
      column1.intoArray(s, slot + SUM + WIDTH);
      others0.intoArray(s, slot + ENTRY);
      others1.intoArray(s, slot + ENTRY + WIDTH);
    }
    least0.intoArray(s, row + SUM);
    least1.intoArray(s, row + SUM + WIDTH);
    broadcast(INTS, 0)
        .sub(least0)
        .max(fromArray(INTS, s, base + FLOOR))
        .intoArray(s, base + CARRIED);
    broadcast(INTS, 0)
        .sub(least1)
        .max(fromArray(INTS, s, base + FLOOR + WIDTH))
        .intoArray(s, base + CARRIED + WIDTH);
  }

  /** Turns the minima into multipliers, and totals what they take. */
  private static void settle(Block block, int base) {
    int[] s = block.near;
    int size = block.size;
    IntVector taken = broadcast(INTS, 0);
    for (int x = 0; x < 2 * size; x++) {
      int slot = (base + HEADER + x * SLOT) & SMALL;
      IntVector floor = fromArray(INTS, s, base + (x < size ? FLOOR : COLUMN_FLOOR));
      IntVector last =
          fromArray(INTS, s, slot + ENTRY)
              .add(fromArray(INTS, s, base + (x < size ? ZERO : CARRIED)));
      IntVector value = broadcast(INTS, 0).sub(fromArray(INTS, s, slot + SUM).min(last)).max(floor);
      value.intoArray(s, slot + SUM);
      taken = fromArray(INTS, s, slot + OWN).sub(value).add(taken);
    }
    taken.intoArray(s, base + TOTAL);
  }

  private static void storeHard(Block block, int lane, int base) {
    int[] s = block.near;
    int size = block.size;
    int copy = block.wide ? block.lanes : 0;
    IntVector perRow = fromArray(INTS, s, base + LEVEL);
    IntVector total = broadcast(INTS, 0);
    IntVector high = broadcast(INTS, 0);
    for (int x = 0; x < 2 * size; x++) {
      int slot = (base + HEADER + x * SLOT) & SMALL;
      IntVector floor = fromArray(INTS, s, base + (x < size ? FLOOR : COLUMN_FLOOR));
      IntVector value =
          perRow.mul(block.leaves[x]).lanewise(ASHR, 4).add(fromArray(INTS, s, slot + SUM));
      IntVector stored = value.min(LIMIT).max(floor);
      int at = block.target + block.own[x] + lane;
      stored.intoArray(block.data, at);
      stored.intoArray(block.data, at + copy);
      total = value.add(total);
      high = value.lanewise(ASHR, 8).add(high);
    }
    total.intoArray(s, base + TOTAL);
    high.intoArray(s, base + HIGH);
  }

  /** The total may have wrapped around; the sum of the terms' high bits says how often. */
  private static void addUp(Block block, int lane, int base, int count) {
    for (int t = 0; t < count; t++) {
      int high = block.near[base + HIGH + t];
      int low = block.near[base + TOTAL + t] - (high << 8);
      block.sums[lane + t] = ((long) high << 8) + low;
    }
  }

  private int base(int group) {
    return ALIGNED + group * groupLength;
  }

  private static int firstLane(Block block, int group) {
    return Math.max(0, Math.min(group * GROUP, block.lanes - GROUP));
  }
}
