package qaprlt2.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qaprlt2.testing.UserProblem;

class InstanceTest {
  private static final Matrix FLOW = new Matrix(2, 2, new long[] {0, 15, 5, 0}, 1);
  private static final Matrix DISTANCE = Matrix.of(new long[][] {{0, 1, 2}, {1, 0, 3}, {2, 3, 0}});

  private static Instance.Builder small() {
    return Instance.builder(FLOW, DISTANCE);
  }

  @Test
  void theSquareIntegerProblemHasTheUsersCostsAndOptimum() {
    int infeasible = 0;
    for (int seed = 0; seed < 600; seed++) {
      UserProblem user = UserProblem.random(seed, 1, 5);
      Instance instance = user.toInstance();
      Problem problem = instance.toProblem();
      long least = Long.MAX_VALUE;
      for (int[] permutation : UserProblem.placements(problem.size(), problem.size())) {
        int[] placement = instance.strip(permutation);
        assertThat(instance.toUserCost(problem.cost(permutation)))
            .isEqualByComparingTo(user.cost(placement));
        assertThat(problem.feasible(permutation))
            .isEqualTo(user.permits(placement))
            .isEqualTo(instance.violation(placement).isEmpty())
            .isEqualTo(problem.feasible(instance.pad(placement)));
        least = problem.feasible(permutation) ? Math.min(least, problem.cost(permutation)) : least;
      }
      Optional<BigDecimal> optimum = user.optimum();
      if (optimum.isEmpty()) {
        infeasible++;
        assertThat(least).as("seed %d", seed).isEqualTo(Long.MAX_VALUE);
      } else {
        BigDecimal better = new BigDecimal(user.maximize() ? "1e-12" : "-1e-12");
        assertThat(instance.toUserCost(least))
            .as("seed %d", seed)
            .isEqualByComparingTo(optimum.get());
        assertThat(instance.toProblemCutoff(optimum.get())).isEqualTo(least);
        assertThat(instance.toProblemCutoff(optimum.get().add(better))).isEqualTo(least - 1);
        assertThat(instance.toProblemCutoff(optimum.get().subtract(better))).isEqualTo(least);
      }
    }
    assertThat(infeasible).isBetween(30, 300);
  }

  @ParameterizedTest
  @CsvSource({
    "1e999999999, 2305843009213693952, -2305843009213693952",
    "1e-999999999, 0, -1",
    "0, 0, 0",
    "-0.25, -3, 2"
  })
  void cutoffsRoundTheSafeWayAndSaturate(BigDecimal cutoff, long minimised, long maximised) {
    assertThat(small().build().toProblemCutoff(cutoff)).isEqualTo(minimised);
    assertThat(small().maximize(true).build().toProblemCutoff(cutoff)).isEqualTo(maximised);
  }

  @Test
  void costsPrintPlainly() {
    assertThat(small().build().toUserCost(1000)).hasToString("100");
    assertThat(small().maximize(true).build().toUserCost(15)).hasToString("-1.5");
  }

  @Test
  void aBuilderKeepsEverything() {
    Instance first =
        small()
            .name("ward")
            .facilityLabels(List.of("A", "B"))
            .coordinates(List.of(new Point(0, 0), new Point(1, 0), new Point(0, 2)))
            .fix(new Assignment(1, 2))
            .fix(new Assignment(0, 1))
            .forbid(new Assignment(0, 0))
            .maximize(true)
            .roundingError(BigDecimal.TEN)
            .build();
    assertThat(first.toBuilder().build())
        .usingRecursiveComparison()
        .ignoringFields("problem")
        .isEqualTo(first);
    assertThat(first.fixed()).containsExactly(new Assignment(0, 1), new Assignment(1, 2));
    assertThat(first.sameProblem(first.toBuilder().name("other").build())).isTrue();
    assertThat(first.sameProblem(first.toBuilder().maximize(false).build())).isFalse();
  }

  @Test
  void assignmentsGoByLabelOrNumber() {
    Instance instance =
        small()
            .facilityLabels(List.of("Röntgen", "a=b"))
            .locationLabels(List.of("R1", "r1", "Hall"))
            .build();
    assertThat(instance.assignment("RO\u0308NTGEN = hall")).isEqualTo(new Assignment(0, 2));
    assertThat(instance.assignment("a=b=r1")).isEqualTo(new Assignment(1, 1));
    assertThat(instance.assignment("2=R1")).isEqualTo(new Assignment(1, 0));
    assertThatThrownBy(() -> instance.assignment("1=9")).hasMessageContaining("no location 9");
    assertThatThrownBy(() -> instance.assignment("0=1")).hasMessageContaining("no facility 0");
    assertThatThrownBy(() -> instance.assignment("1")).hasMessageContaining("FACILITY=LOCATION");
  }

  @Test
  void roomNumbersAreNeverTakenForPositions() {
    Instance instance = small().locationLabels(List.of("3", "7", "1")).build();
    assertThat(instance.assignment("1=3")).isEqualTo(new Assignment(0, 0));
    assertThatThrownBy(() -> instance.assignment("1=2")).hasMessageContaining("no location 2");
  }

  @Test
  void refusesWhatDoesNotFit() {
    Matrix huge = Matrix.of(new long[][] {{Long.MIN_VALUE}});
    Matrix fine = new Matrix(2, 3, new long[] {1, 0, 0, 0, 0, 0}, 25);
    assertThatThrownBy(() -> Instance.builder(DISTANCE, FLOW))
        .hasMessageContaining("more facilities");
    assertThatThrownBy(() -> small().linear(FLOW)).hasMessageContaining("linear matrix");
    assertThatThrownBy(() -> small().fix(new Assignment(2, 0)))
        .hasMessageContaining("no facility 3");
    assertThatThrownBy(() -> small().facilityLabels(List.of("A", "A")))
        .hasMessageContaining("twice");
    assertThatThrownBy(() -> small().build().pad(new int[] {1, 1})).hasMessageContaining("twice");
    assertThatThrownBy(() -> small().linear(fine).build()).hasMessageContaining("--decimals");
    assertThatThrownBy(() -> Instance.builder(huge, huge).maximize(true).build())
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> Matrix.of(1, 1, cell -> new BigDecimal("1e999999999")))
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> Matrix.of(1025, 1, cell -> BigDecimal.ONE))
        .hasMessageContaining("1024");
  }
}
