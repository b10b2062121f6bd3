package qaprlt2.bound.auction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import qaprlt2.bound.LinearAssignment;

/** The matrices that trouble an auction, and what any concentration of them must satisfy. */
public enum Matrices {
  RANDOM,
  TIED,
  ALL_ZERO,
  /** Every row wants the same columns, which starts a price war. */
  PRODUCT,
  /** Mostly at the cap, where prices come closest to overflow. */
  CAPPED;

  public int[] make(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed * 100 + size);
    int[] matrix = new int[size * size];
    Arrays.setAll(
        matrix,
        cell ->
            switch (this) {
              case RANDOM -> random.nextInt(1_000_000);
              case TIED -> 1000 * random.nextInt(3);
              case ALL_ZERO -> 0;
              case PRODUCT -> 100 * (cell / size + 1) * (cell % size + 1);
              case CAPPED -> random.nextInt(size) == 0 ? random.nextInt(9) : Auction.CAP;
            });
    return matrix;
  }

  /** Checks that the value is that of feasible duals, within size·ε of the exact solver's. */
  public void check(int size, int[] before, int[] after, long value, int epsilon) {
    long least = least(size, Arrays.stream(before).asLongStream().toArray());
    assertThat(value)
        .as("%s of size %d", this, size)
        .isBetween(Math.max(0, least - (long) size * epsilon), least);
    assertThat(Arrays.stream(after).allMatch(entry -> entry >= 0 && entry <= Auction.CAP)).isTrue();

    long[] taken = new long[before.length];
    Arrays.setAll(taken, cell -> (long) before[cell] - after[cell]);
    long[] negated = Arrays.stream(taken).map(entry -> -entry).toArray();
    assertThat(least(size, taken))
        .as("the least taken from a permutation")
        .isGreaterThanOrEqualTo(value);
    if (this != CAPPED) {
      assertThat(-least(size, negated)).as("the most taken from a permutation").isEqualTo(value);
    }
  }

  private static long least(int size, long[] matrix) {
    return new LinearAssignment(size).solve(matrix, size);
  }
}
