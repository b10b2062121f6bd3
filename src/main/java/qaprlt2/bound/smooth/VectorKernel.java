package qaprlt2.bound.smooth;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static qaprlt2.bound.smooth.Grid.LIMIT;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernel}'s updates on the Vector API. No operation crosses lanes.
 *
 * <p>The lanes are covered by chunks of one vector each. The last chunk overlaps the one before it
 * and computes the same numbers there, so nothing needs a mask. Each method is one short loop and
 * passes vectors on through the scratch array only: a vector that the compiler cannot keep in
 * registers is boxed, which is dozens of times slower.
 */
final class VectorKernel implements BlockKernel {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > MAX_LANES
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  static final int WIDTH = INTS.length();

  // Each chunk has a header and then one slot per multiplier in the scratch array.
  private static final int LEVEL = 0;
  private static final int TOTAL = WIDTH;
  private static final int HIGH = 2 * WIDTH;
  private static final int FLOOR = 3 * WIDTH;
  private static final int COLUMN_FLOOR = 4 * WIDTH;
  private static final int ZERO = 5 * WIDTH;
  private static final int HEADER = 6 * WIDTH;

  private static final int OWN = 0;
  private static final int SUM = WIDTH;
  private static final int ENTRY = 2 * WIDTH;
  private static final int SLOT = 3 * WIDTH;

  /** Puts the scratch vectors on cache lines where arrays start on one. */
  private static final int PADDING = 12;

  private final int[] scratch;
  private final int chunkLength;

  VectorKernel(int maxSize) {
    chunkLength = HEADER + 2 * maxSize * SLOT;
    scratch = new int[PADDING + chunks(maxSize) * chunkLength];
    for (int chunk = 0; chunk < chunks(maxSize); chunk++) {
      Arrays.fill(scratch, base(chunk) + COLUMN_FLOOR, base(chunk) + ZERO, -LIMIT);
    }
  }

  @Override
  public void soften(Block block, Smoothing smoothing) {
    int size = block.size;
    int chunks = chunks(block.lanes);
    for (int chunk = 0; chunk < chunks; chunk++) {
      load(block, firstLane(block, chunk), base(chunk), 0);
    }
    for (int p = 0; p < size; p++) {
      for (int chunk = 0; chunk < chunks; chunk++) {
        softRow(block, p, firstLane(block, chunk), base(chunk), smoothing);
      }
    }
    for (int chunk = 0; chunk < chunks; chunk++) {
      takeLogs(block, firstLane(block, chunk), base(chunk), smoothing);
    }
    for (int chunk = 0; chunk < chunks; chunk++) {
      int lane = firstLane(block, chunk);
      int base = base(chunk);
      for (int t = 0; t < Math.min(WIDTH, block.lanes); t++) {
        int old = scratch[base + LEVEL + t];
        int total = block.holder[lane + t] + size * old - scratch[base + TOTAL + t];
        int level = BlockKernel.level(total, smoothing);
        block.data[block.levelAt + lane + t] = level;
        scratch[base + LEVEL + t] = level - old;
      }
      move(block, lane, base, smoothing);
      addUp(block, lane, base);
    }
  }

  @Override
  public void harden(Block block) {
    int chunks = chunks(block.lanes);
    for (int chunk = 0; chunk < chunks; chunk++) {
      load(block, firstLane(block, chunk), base(chunk), Integer.MAX_VALUE);
    }
    for (int p = 0; p < block.size; p++) {
      for (int chunk = 0; chunk < chunks; chunk++) {
        hardRow(block, p, firstLane(block, chunk), base(chunk));
      }
    }
    for (int chunk = 0; chunk < chunks; chunk++) {
      storeMinima(block, firstLane(block, chunk), base(chunk));
      addUp(block, firstLane(block, chunk), base(chunk));
    }
  }

  private void load(Block block, int lane, int base, int emptySum) {
    int[] data = block.data;
    int[] s = scratch;
    get(data, block.levelAt + lane).intoArray(s, base + LEVEL);
    get(data, block.floorAt + lane).intoArray(s, base + FLOOR);
    IntVector empty = IntVector.broadcast(INTS, emptySum);
    int[] own = block.own;
    int source = block.source + lane;
    for (int x = 0, slot = base + HEADER; x < 2 * block.size; x++, slot += SLOT) {
      get(data, source + own[x]).intoArray(s, slot + OWN);
      empty.intoArray(s, slot + SUM);
    }
  }

  /** Row p's weights: their sum goes to the row's slot, and their shares of it to the columns'. */
  private void softRow(Block block, int p, int lane, int base, Smoothing smoothing) {
    int[] data = block.data;
    int[] table = block.table;
    int[] s = scratch;
    int a = block.operands[4 * p] + lane;
    int b = block.operands[4 * p + 1] + lane;
    int c = block.operands[4 * p + 2] + lane;
    int d = block.operands[4 * p + 3] + lane;
    int row = base + HEADER + p * SLOT;
    int first = base + HEADER + block.size * SLOT;
    int end = first + block.size * SLOT;
    IntVector low = IntVector.broadcast(INTS, smoothing.bias() - smoothing.reach());
    IntVector high = IntVector.broadcast(INTS, smoothing.bias() + smoothing.reach());
    IntVector slope = IntVector.broadcast(INTS, smoothing.slope());
    IntVector top = get(s, base + LEVEL).add(smoothing.bias()).sub(get(s, row + OWN));
    FloatVector sum = get(s, base + ZERO).reinterpretAsFloats();
    for (int t = block.tableAt[p], slot = first, last = t + 4 * block.size;
        t < last;
        t += 4, slot += SLOT) {
      IntVector others =
          get(data, a + table[t])
              .add(get(data, b + table[t + 1]))
              .add(get(data, c + table[t + 2]).add(get(data, d + table[t + 3])));
      IntVector bits = top.sub(get(s, slot + OWN)).sub(others).min(high).max(low).mul(slope);
      bits.intoArray(s, slot + ENTRY);
      sum = sum.add(bits.reinterpretAsFloats());
    }
    sum.reinterpretAsInts().intoArray(s, row + SUM);
    FloatVector share = sum.broadcast(1f).div(sum);
    for (int slot = first; slot < end; slot += SLOT) {
      FloatVector weight = get(s, slot + ENTRY).reinterpretAsFloats();
      FloatVector column = get(s, slot + SUM).reinterpretAsFloats();
      column.add(weight.mul(share)).reinterpretAsInts().intoArray(s, slot + SUM);
    }
  }

  /** Turns the sums into steps, and notes the old multipliers before any chunk overwrites them. */
  private void takeLogs(Block block, int lane, int base, Smoothing smoothing) {
    int[] s = scratch;
    int[] data = block.data;
    int[] own = block.own;
    int target = block.target + lane;
    int shift = smoothing.logShift();
    int factor = smoothing.logFactor();
    IntVector total = get(s, base + ZERO);
    for (int x = 0, slot = base + HEADER; x < 2 * block.size; x++, slot += SLOT) {
      IntVector linear = get(s, slot + SUM).lanewise(ASHR, 15).sub(127 << 8);
      IntVector fraction = linear.and(255);
      IntVector bend = fraction.mul(fraction.sub(256)).mul(-89).add(1 << 15).lanewise(ASHR, 16);
      IntVector step = linear.add(bend).mul(factor).add(1 << (shift - 1)).lanewise(ASHR, shift);
      step.intoArray(s, slot + SUM);
      total = total.add(step).add(get(s, slot + OWN));
      get(data, target + own[x]).intoArray(s, slot + ENTRY);
    }
    total.intoArray(s, base + TOTAL);
  }

  private void move(Block block, int lane, int base, Smoothing smoothing) {
    int[] s = scratch;
    int[] data = block.data;
    int size = block.size;
    int relaxLimit = smoothing.relaxLimit();
    IntVector total = get(s, base + ZERO);
    IntVector high = total;
    for (int x = 0, slot = base + HEADER; x < 2 * size; x++, slot += SLOT) {
      IntVector floor = get(s, base + (x < size ? FLOOR : COLUMN_FLOOR));
      IntVector step = get(s, slot + SUM).add(get(s, base + (x < size ? LEVEL : ZERO)));
      IntVector extra =
          step.min(relaxLimit).max(-relaxLimit).mul(smoothing.relax()).add(64).lanewise(ASHR, 7);
      IntVector value = get(s, slot + OWN).add(step).add(extra).min(LIMIT).max(floor);
      IntVector last =
          value.sub(get(s, slot + ENTRY)).min(Smoothing.MAX_STEP).max(-Smoothing.MAX_STEP);
      IntVector ahead =
          last.mul(smoothing.momentum()).add(64).lanewise(ASHR, 7).add(value).min(LIMIT).max(floor);
      int at = block.own[x] + lane;
      value.intoArray(data, block.target + at);
      value.intoArray(data, block.target + at + block.lanes);
      ahead.intoArray(data, block.ahead + at);
      ahead.intoArray(data, block.ahead + at + block.lanes);
      total = total.add(ahead);
      high = high.add(ahead.lanewise(ASHR, 8));
    }
    total.intoArray(s, base + TOTAL);
    high.intoArray(s, base + HIGH);
  }

  /** Leaves the minimum of row p, and of each column so far, in their slots. */
  private void hardRow(Block block, int p, int lane, int base) {
    int[] data = block.data;
    int[] table = block.table;
    int[] s = scratch;
    int a = block.operands[4 * p] + lane;
    int b = block.operands[4 * p + 1] + lane;
    int c = block.operands[4 * p + 2] + lane;
    int d = block.operands[4 * p + 3] + lane;
    int row = base + HEADER + p * SLOT;
    int first = base + HEADER + block.size * SLOT;
    int end = first + block.size * SLOT;
    IntVector least = get(s, row + SUM);
    for (int t = block.tableAt[p], slot = first, last = t + 4 * block.size;
        t < last;
        t += 4, slot += SLOT) {
      IntVector others =
          get(data, a + table[t])
              .add(get(data, b + table[t + 1]))
              .add(get(data, c + table[t + 2]).add(get(data, d + table[t + 3])));
      others.intoArray(s, slot + ENTRY);
      least = least.min(others.add(get(s, slot + OWN)));
    }
    least.intoArray(s, row + SUM);
    IntVector u = get(s, base + ZERO).sub(least).max(get(s, base + FLOOR));
    for (int slot = first; slot < end; slot += SLOT) {
      get(s, slot + ENTRY).add(u).min(get(s, slot + SUM)).intoArray(s, slot + SUM);
    }
  }

  private void storeMinima(Block block, int lane, int base) {
    int[] s = scratch;
    int size = block.size;
    IntVector zero = get(s, base + ZERO);
    IntVector total = zero;
    IntVector high = zero;
    for (int x = 0, slot = base + HEADER; x < 2 * size; x++, slot += SLOT) {
      IntVector floor = get(s, base + (x < size ? FLOOR : COLUMN_FLOOR));
      IntVector value = zero.sub(get(s, slot + SUM)).max(floor);
      IntVector stored = value.min(LIMIT).max(floor);
      int at = block.target + block.own[x] + lane;
      stored.intoArray(block.data, at);
      stored.intoArray(block.data, at + block.lanes);
      total = total.add(value);
      high = high.add(value.lanewise(ASHR, 8));
    }
    total.intoArray(s, base + TOTAL);
    high.intoArray(s, base + HIGH);
  }

  /** The total may have wrapped around; the sum of the terms' high bits says how often. */
  private void addUp(Block block, int lane, int base) {
    for (int t = 0; t < Math.min(WIDTH, block.lanes); t++) {
      int high = scratch[base + HIGH + t];
      int low = scratch[base + TOTAL + t] - (high << 8);
      block.sums[lane + t] = ((long) high << 8) + low;
    }
  }

  private int base(int chunk) {
    return PADDING + chunk * chunkLength;
  }

  private static int chunks(int lanes) {
    return (lanes + WIDTH - 1) / WIDTH;
  }

  private static int firstLane(Block block, int chunk) {
    return Math.max(0, Math.min(chunk * WIDTH, block.lanes - WIDTH));
  }

  private static IntVector get(int[] array, int at) {
    return IntVector.fromArray(INTS, array, at);
  }
}
