package qaprlt2.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qaprlt2.testing.BruteForce;
import qaprlt2.testing.RandomProblems;

class SubproblemTest {
  private static Problem hypercube(int dimensions, long[] flow) {
    int size = 1 << dimensions;
    long[] distance = new long[size * size];
    Arrays.setAll(distance, t -> Integer.bitCount(t / size ^ t % size));
    return new Problem(size, flow, distance);
  }

  @Test
  void keepsTheCostOfEveryCompletion() {
    for (int seed = 0; seed < 110; seed++) {
      Problem problem = RandomProblems.any(6, seed);
      Subproblem node =
          Subproblem.of(problem).after(List.of(new Step(4, 1), new Step(0, 5))).fix(1, 2);
      for (int[] p : new int[][] {{0, 1, 2}, {2, 0, 1}, {1, 0, 2}}) {
        long cost = node.constant();
        for (int i = 0; i < 3; i++) {
          cost += node.linear(i, p[i]);
          for (int k = 0; k < i; k++) {
            cost += node.pairCost(i, p[i], k, p[k]);
          }
        }
        assertThat(cost).isEqualTo(problem.cost(node.complete(p)));
      }
    }
  }

  @Test
  void everyCostLiesOnTheLattice() {
    for (int seed = 0; seed < 220; seed++) {
      Problem problem = RandomProblems.any(1 + seed % 5, seed);
      CostLattice lattice = CostLattice.of(problem);
      BruteForce.forEach(problem, (p, cost) -> assertThat(lattice.floor(cost)).isEqualTo(cost));
    }
    assertThat(CostLattice.of(RandomProblems.GRID.make(9, 1)).step()).isEqualTo(2);
  }

  @Test
  void findsTheOrbitsOfAHugeGroup() {
    long[] flow = new long[32 * 32];
    flow[1] = 1;
    Subproblem root = Subproblem.of(hypercube(5, flow));
    assertThat(IntStream.range(0, 32).map(Symmetry.of(root)::locationOrbit).distinct())
        .containsExactly(0);
    assertThat(IntStream.range(0, 32).map(Symmetry.of(root)::facilityOrbit).distinct())
        .containsExactly(0, 1, 2);
    // With one end of the flow placed, only the distance from it tells locations apart.
    assertThat(IntStream.range(0, 31).map(Symmetry.of(root.fix(0, 0))::locationOrbit).distinct())
        .hasSize(5);
  }

  @Test
  void assignmentsInOneOrbitHaveTheSameBestCost() {
    for (int seed = 0; seed < 200; seed++) {
      Problem problem = (seed % 2 == 0 ? RandomProblems.TWINS : RandomProblems.GRID).make(6, seed);
      long[] best = new long[36];
      Arrays.fill(best, Long.MAX_VALUE);
      BruteForce.forEach(
          problem,
          (p, cost) -> {
            for (int i = 0; i < 6; i++) {
              best[6 * i + p[i]] = Math.min(best[6 * i + p[i]], cost);
            }
          });
      Symmetry symmetry = Symmetry.of(Subproblem.of(problem));
      assertThat(symmetry.isTrivial()).isFalse();
      for (int cell = 0; cell < 36; cell++) {
        assertThat(best[cell])
            .isEqualTo(
                best[6 * symmetry.facilityOrbit(cell / 6) + symmetry.locationOrbit(cell % 6)]);
      }
    }
  }
}
