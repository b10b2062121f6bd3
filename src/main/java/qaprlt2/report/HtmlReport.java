package qaprlt2.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import qaprlt2.model.Instance;
import qaprlt2.report.RunSummary.Sample;

/** A run as one web page, which has no scripts and loads nothing else. */
public final class HtmlReport {
  private final Instance instance;
  private final RunSummary run;
  private final @Nullable BigDecimal objective;
  private final String boundName;

  private HtmlReport(Instance instance, RunSummary run) {
    this.instance = instance;
    this.run = run;
    int[] placement = run.placement();
    objective = placement == null ? null : instance.cost(placement);
    boundName = instance.maximize() ? "Upper bound" : "Lower bound";
  }

  /** The page, to be saved as UTF-8. */
  public static String render(Instance instance, RunSummary run) {
    return new HtmlReport(instance, run).page().toString();
  }

  private Markup page() {
    Markup html =
        new Markup()
            .add("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">")
            .add(
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">")
            .add("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")
            .add("<title>{}: {}</title>", instance.name(), statusWords())
            .add("<style>\n" + styleSheet() + "</style></head><body><main>")
            .add("{}", header());
    int[] placement = run.placement();
    Sample result = new Sample(run.seconds(), objective, run.bound());
    Markup progress = ProgressChart.section(run.history(), result, boundName);
    if (placement == null) {
      html.add("{}", progress);
    } else {
      // The assignment comes last, since it may run to a thousand rows.
      SolutionTables tables = new SolutionTables(instance, placement);
      html.add("{}{}", LayoutMap.section(instance, placement), progress)
          .add("{}{}", tables.costliestPairs(), tables.assignment());
    }
    return html.add(
            "<footer>qaprlt2 · {} method · {} backend · {}</footer>",
            run.method(),
            run.backend(),
            count(run.threads(), "thread", "threads"))
        .add("</main></body></html>");
  }

  private Markup header() {
    Markup html =
        new Markup()
            .add("<header><h1>{}", instance.name())
            .add("<span class=\"status {}\">{}</span></h1>", run.status(), statusWords())
            .add("<p>{}</p><p class=\"note\">{}</p>", verdict(), description());
    if (instance.roundingError().signum() > 0) {
      html.add(
          "<p class=\"note\">Results are for rounded input. Rounding changes no cost by more than {}.</p>",
          instance.roundingError());
    }
    html.add("<dl>");
    BigDecimal bound = run.bound();
    if (objective != null) {
      figure(html, instance.maximize() ? "Value" : "Cost", objective);
    }
    if (bound != null) {
      figure(html, boundName, bound);
    }
    if (objective != null && bound != null && objective.signum() != 0) {
      figure(html, "Gap", Markup.percent(objective.subtract(bound).abs(), objective.abs()));
    }
    figure(html, "Nodes", run.nodes());
    figure(html, "Time", duration(run.seconds()));
    return html.add("</dl></header>");
  }

  private static void figure(Markup html, String name, Object value) {
    html.add("<div><dt>{}</dt><dd>{}</dd></div>", name, value);
  }

  private String statusWords() {
    return run.status().replace('_', ' ');
  }

  private String verdict() {
    String found =
        objective == null
            ? "No solution was found."
            : "This is the best solution found; a better one may exist.";
    return switch (run.status()) {
      case "optimal" ->
          "This solution is proved optimal: none "
              + (instance.maximize() ? "has a higher value." : "costs less.");
      case "infeasible" -> "No solution keeps all of the fixed and forbidden assignments.";
      case "cutoff" -> "It is proved that no solution is as good as the cutoff.";
      case "gap_limit" -> "The solution is proved to be within the gap that was asked for.";
      case "part_done" -> "One part of a split search is done. Merge the parts for the answer.";
      default -> "The search stopped early. " + found;
    };
  }

  private String description() {
    int fixed = instance.fixed().size();
    int forbidden = instance.forbidden().size();
    return count(instance.facilities().size(), "facility", "facilities")
        + " · "
        + count(instance.locations().size(), "location", "locations")
        + (fixed == 0 ? "" : " · " + fixed + " fixed")
        + (forbidden == 0 ? "" : " · " + forbidden + " forbidden")
        + (instance.maximize() ? " · maximised" : "");
  }

  private static String count(int count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  private static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return String.format(Locale.ROOT, seconds < 1 ? "%.2f s" : "%.1f s", seconds);
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  private static String styleSheet() {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
