package qaprlt2.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qaprlt2.model.Problem;
import qaprlt2.testing.BruteForce;
import qaprlt2.testing.RandomProblems;

class TabuSearchTest {
  @Test
  void theTableOfExchangesStaysExact() {
    for (int seed = 0; seed < 44; seed++) {
      Problem problem = RandomProblems.any(7, seed);
      SwapCosts swaps = new SwapCosts(problem, IntStream.range(0, 7).toArray());
      swaps.fill(() -> false);
      for (int move = 0; move < 60; move++) {
        int r = move * 5 % 6;
        swaps.swap(r, r + 1 + move % (6 - r));
        assertThat(swaps.cost()).isEqualTo(problem.cost(swaps.permutation()));
      }
    }
  }

  @Test
  void findsSmallOptimaAndKeepsToWhatIsAllowed() {
    for (int seed = 0; seed < 110; seed++) {
      Problem problem = RandomProblems.any(7, seed);
      int[][] start = new int[1][];
      BruteForce.forEach(problem, (p, cost) -> start[0] = p.clone());
      if (start[0] != null) {
        int[] found = TabuSearch.improve(problem, start[0], 2000, seed, () -> false);
        assertThat(problem.feasible(found)).isTrue();
        if (RandomProblems.values()[seed % 11] != RandomProblems.FORBIDDEN) {
          assertThat(problem.cost(found)).isEqualTo(BruteForce.optimum(problem));
        }
      }
    }
  }
}
