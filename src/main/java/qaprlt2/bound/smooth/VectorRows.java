package qaprlt2.bound.smooth;

import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LE;
import static qaprlt2.bound.smooth.Grid.LIMIT;
import static qaprlt2.bound.smooth.Smoothing.MAX_STEP;
import static qaprlt2.bound.smooth.VectorKernel.GROUP;
import static qaprlt2.bound.smooth.VectorKernel.INTS;
import static qaprlt2.bound.smooth.VectorKernel.WIDTH;

import jdk.incubator.vector.IntVector;

/** {@link VectorKernel}'s loops over stored rows, which need no block. Its rules of style hold. */
final class VectorRows {
  private static final int[] COUNTDOWN = {
    0, -1, -2, -3, -4, -5, -6, -7, -8, -9, -10, -11, -12, -13, -14, -15
  };

  private VectorRows() {}

  /** {@link BlockKernel#rotate} for the group that starts at this lane. */
  static void rotate(
      int[] source,
      int from,
      int[] route,
      int[] target,
      int to,
      int lanes,
      int lane,
      boolean wide) {
    int stride = wide ? Layout.wideStride(lanes) : Layout.stride(lanes);
    int second = Math.max(0, Math.min(GROUP, lanes) - WIDTH);
    IntVector left0 = fromArray(INTS, COUNTDOWN, 0).add(lanes - lane);
    IntVector left1 = left0.sub(second);
    int at = to;
    for (int entry : route) {
      IntVector rotation = broadcast(INTS, entry & 255);
      int start = from + (entry >>> 8);
      IntVector row0 =
          fromArray(INTS, source, start)
              .blend(fromArray(INTS, source, start - lanes), left0.compare(LE, rotation));
      IntVector row1 =
          fromArray(INTS, source, start + second)
              .blend(fromArray(INTS, source, start + second - lanes), left1.compare(LE, rotation));
      row0.intoArray(target, at);
      row1.intoArray(target, at + second);
      if (wide) {
        row0.intoArray(target, at + lanes);
        row1.intoArray(target, at + second + lanes);
      }
      at += stride;
    }
  }

  static void extrapolate(
      int[] data, int at, int[] previous, int previousAt, int count, int momentum) {
    for (int t = 0; t < count; t += WIDTH) {
      IntVector value = fromArray(INTS, data, at + t);
      IntVector change =
          value.sub(fromArray(INTS, previous, previousAt + t)).min(MAX_STEP).max(-MAX_STEP);
      value.intoArray(previous, previousAt + t);
      change
          .mul(momentum)
          .add(64)
          .lanewise(ASHR, 7)
          .add(value)
          .min(LIMIT)
          .max(-LIMIT)
          .blend(value, value.compare(EQ, broadcast(INTS, Grid.DEAD)))
          .intoArray(data, at + t);
    }
  }
}
