package qaprlt2.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import qaprlt2.model.Problem;
import qaprlt2.testing.BruteForce;

class LinearAssignmentTest {
  @Property(seed = "1", tries = 600)
  void everyPermutationCostsTheOptimumPlusItsReducedCosts(
      @ForAll @IntRange(min = 1, max = 6) int size,
      @ForAll @IntRange(min = 0, max = 58) int bits,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] costs = random.longs(size * size, -(1L << bits), 1L << bits).toArray();
    long[] reduced = costs.clone();
    BitSet forbidden = new BitSet();
    for (int t = random.nextInt(size * size); t > 0; t--) {
      int cell = random.nextInt(size * size);
      forbidden.set(cell);
      reduced[cell] = LinearAssignment.FORBIDDEN;
    }
    Problem problem =
        new Problem(size, new long[size * size], new long[size * size], costs, forbidden);

    long value = new LinearAssignment(size).solve(reduced, size);

    assertThat(value).isEqualTo(BruteForce.optimum(problem));
    BruteForce.forEach(
        problem,
        (p, cost) -> {
          long sum = value;
          for (int i = 0; i < size; i++) {
            assertThat(reduced[i * size + p[i]]).isNotNegative();
            sum += reduced[i * size + p[i]];
          }
          assertThat(sum).isEqualTo(cost);
        });
  }
}
