package qaprlt2.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qaprlt2.model.Assignment;
import qaprlt2.model.Instance;
import qaprlt2.model.Matrix;
import qaprlt2.model.Point;
import qaprlt2.report.RunSummary.Sample;
import qaprlt2.testing.UserProblem;

class HtmlReportTest {
  private static final int[] PLACEMENT = {2, 0};
  private static final Instance WARD =
      Instance.builder(
              Matrix.of(new long[][] {{0, 3}, {1, 0}}),
              new Matrix(3, 3, new long[] {0, 10, 25, 10, 0, 15, 20, 15, 0}, 1))
          .facilityLabels(List.of("Triage", "検査"))
          .locationLabels(List.of("R1", "R2", "R3"))
          .coordinates(List.of(new Point(0, 0), new Point(1, 0), new Point(1, 1.5)))
          .fix(new Assignment(1, 0))
          .build();

  private static String page(
      Instance instance, String status, int[] placement, List<Sample> history) {
    BigDecimal bound = placement == null ? null : instance.cost(placement);
    return HtmlReport.render(
        instance, new RunSummary(status, placement, bound, 7, 2, "smooth", "cpu", 2, history));
  }

  @Test
  void theTextTableGoesByLabel() {
    assertThat(PlacementTable.render(WARD, PLACEMENT))
        .isEqualTo(
            """
            Facility    Location
            Triage   -> R3
            検査     -> R1 (fixed)
            Empty locations: R2
            """);
  }

  @Test
  void thePageShowsTheResultAndLoadsNothing() {
    assertThat(page(WARD, "optimal", PLACEMENT, List.of()))
        .contains("proved optimal", "<dd>8.5</dd>", "Triage ↔ 検査", "2, back 2.5", "100%")
        .contains(
            "Triage at location R3", "Nothing at location R2", "flow 4, cost 8.5", "line bound")
        .doesNotContain("<script", "http:", "https:", "src=", "href=", "url(");
  }

  @Test
  void onlyAProofIsCalledOptimal() {
    assertThat(page(WARD, "time_limit", PLACEMENT, List.of()))
        .contains("a better one may exist")
        .doesNotContain("proved optimal");
    assertThat(page(WARD, "infeasible", null, List.of()))
        .contains("No solution keeps")
        .doesNotContain("<table", "<svg");
  }

  @Test
  void labelsStayText() {
    String label = "<b x=\"{}\">&lt;\u001b";
    Instance instance =
        WARD.toBuilder()
            .name(label)
            .facilityLabels(List.of(label, "B"))
            .locationLabels(List.of("P", label, label + 2))
            .build();
    assertThat(page(instance, "optimal", PLACEMENT, List.of()))
        .contains("&lt;b x=&quot;{}&quot;&gt;&amp;lt;")
        .doesNotContain("<b ", "\u001b");
    assertThat(PlacementTable.render(instance, PLACEMENT)).doesNotContain("\u001b");
  }

  @Test
  void aLongHistoryMakesASmallPage() {
    List<Sample> history =
        IntStream.range(0, 50_000)
            .mapToObj(second -> new Sample(second, null, BigDecimal.valueOf(second, 4)))
            .toList();
    assertThat(page(WARD, "optimal", PLACEMENT, history))
        .contains(">hours<")
        .hasSizeLessThan(30_000);
  }

  @Test
  void axesTellHugeCostsApart() {
    Axis axis =
        Axis.covering(new BigDecimal("138100005200000033"), new BigDecimal("138100005200000036"));
    assertThat(axis.share(new BigDecimal("138100005200000034.5"))).isEqualTo(0.5);
    assertThat(axis.ticks()).hasSizeBetween(3, 8);
  }

  @Test
  void everyKindOfProblemIsDrawnWithFiniteNumbers() {
    for (int seed = 0; seed < 100; seed++) {
      Instance plain = UserProblem.random(seed, 1, 6).toInstance();
      double spacing = new double[] {0, 1e-300, 1, 1e307}[seed % 4];
      List<Point> points =
          IntStream.range(0, plain.locations().size())
              .mapToObj(at -> new Point(at * spacing, 0))
              .toList();
      int[] placement = IntStream.range(0, plain.facilities().size()).toArray();
      assertThat(
              page(plain.toBuilder().coordinates(points).build(), "optimal", placement, List.of()))
          .contains("<h2>Layout</h2>", plain.maximize() ? "Upper bound" : "Lower bound")
          .doesNotContain("NaN", "Infinity", "{}");
    }
  }
}
