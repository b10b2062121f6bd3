package qaprlt2.testing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import qaprlt2.model.Problem;

/** Seeded problems of the kinds that break exact solvers. */
public enum RandomProblems {
  /** Asymmetric, with diagonals. */
  UNIFORM,
  TIES,
  MOSTLY_ZERO,
  NEGATIVE,
  LINEAR,
  LARGE_OFFSET,
  ONE_HUGE_ENTRY,
  BEYOND_DOUBLE,
  /** Symmetric flows on a Manhattan grid. */
  GRID,
  /** Classes of interchangeable facilities, one without flow, on a ring. */
  TWINS,
  FORBIDDEN;

  /** A problem whose kind follows from the seed. */
  public static Problem any(int size, long seed) {
    return values()[Math.floorMod(seed, values().length)].make(size, seed);
  }

  public Problem make(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed * 31 + size);
    int cells = size * size;
    long[] flow = random.longs(cells, 0, 20).toArray();
    long[] distance = random.longs(cells, 0, 20).toArray();
    long[] linear = new long[cells];
    BitSet forbidden = new BitSet();
    switch (this) {
      case UNIFORM -> {}
      case TIES -> {
        Arrays.setAll(flow, t -> random.nextInt(2));
        Arrays.setAll(distance, t -> random.nextInt(3));
      }
      case MOSTLY_ZERO -> Arrays.setAll(flow, t -> random.nextInt(6) == 0 ? flow[t] : 0);
      case NEGATIVE -> {
        Arrays.setAll(flow, t -> flow[t] - (seed % 2 == 0 ? 10 : 25));
        Arrays.setAll(distance, t -> distance[t] - 5);
      }
      case LINEAR -> Arrays.setAll(linear, t -> random.nextInt(-500, 500));
      case LARGE_OFFSET -> {
        Arrays.setAll(flow, t -> flow[t] + 10_000_000);
        Arrays.setAll(distance, t -> distance[t] + (seed % 2 == 0 ? 1_000_000 : -1_000_000));
        Arrays.setAll(linear, t -> 1_000_000_000_000_000L + random.nextInt(100));
      }
      case ONE_HUGE_ENTRY -> {
        long[] matrix = new long[][] {flow, distance, linear}[random.nextInt(3)];
        matrix[random.nextInt(cells)] =
            (random.nextBoolean() ? 1 : -1) * (1L << random.nextInt(20, 46));
      }
      case BEYOND_DOUBLE -> {
        Arrays.setAll(flow, t -> flow[t] * 2_000_000 + random.nextInt(2));
        Arrays.setAll(distance, t -> distance[t] * 10_000_000 + random.nextInt(2));
      }
      case GRID -> {
        int width = size % 3 == 0 ? 3 : 2;
        for (int t = 0; t < cells; t++) {
          int a = t / size;
          int b = t % size;
          flow[t] = a == b ? 0 : a < b ? random.nextInt(3) * random.nextInt(4) : flow[b * size + a];
          distance[t] = Math.abs(a / width - b / width) + Math.abs(a % width - b % width);
        }
      }
      case TWINS -> {
        int[] kind = random.ints(size, 0, 4).toArray();
        long[] between = random.longs(16, 0, 5).toArray();
        for (int t = 0; t < cells; t++) {
          int a = t / size;
          int b = t % size;
          flow[t] = a == b || kind[a] == 0 || kind[b] == 0 ? 0 : between[kind[a] * 4 + kind[b]];
          distance[t] = Math.min(Math.abs(a - b), size - Math.abs(a - b));
        }
      }
      case FORBIDDEN -> {
        double density = random.nextDouble(0.7);
        for (int t = 0; t < cells; t++) {
          forbidden.set(t, random.nextDouble() < density);
        }
      }
    }
    return new Problem(size, flow, distance, linear, forbidden);
  }
}
