package qaprlt2.cli;

import java.util.stream.Collectors;
import qaprlt2.checkpoint.Checkpoint;
import qaprlt2.model.Instance;
import qaprlt2.report.PlacementTable;
import qaprlt2.run.Outcome;

/** The result of a run, for people. */
final class FinalReport {
  private FinalReport() {}

  static String of(Outcome outcome) {
    Instance instance = outcome.instance();
    Checkpoint.Setup setup = outcome.reached().setup();
    StringBuilder text = new StringBuilder();
    text.append(Text.line("Instance", describe(instance)));
    text.append(Text.line("Status", outcome.status() + ": " + meaning(outcome)));
    if (outcome.objective().isPresent()) {
      text.append(Text.line("Objective", Text.cost(outcome.objective())));
    }
    if (outcome.bound().isPresent()) {
      String gap = outcome.gap().isPresent() ? " (gap " + Text.gap(outcome.gap()) + ")" : "";
      text.append(Text.line(boundTitle(instance), Text.cost(outcome.bound()) + gap));
    }
    if (instance.roundingError().signum() != 0) {
      String error = instance.roundingError().toPlainString();
      text.append(Text.line("Rounding", "changes no cost by more than " + error));
    }
    String root =
        outcome.rootBound().map(b -> " (root bound " + b.toPlainString() + ")").orElse("");
    text.append(Text.line("Nodes", outcome.nodes() + root));
    String machine =
        setup.method() + ", " + setup.backend() + ", " + Text.count(setup.threads(), "thread");
    text.append(Text.line("Time", Text.time(outcome.elapsed()) + " (" + machine + ")"));
    outcome.permutation().ifPresent(placement -> text.append(solution(instance, placement)));
    return text.toString();
  }

  static String describe(Instance instance) {
    int facilities = instance.facilities().size();
    int locations = instance.locations().size();
    String spare = locations == facilities ? "" : ", " + locations + " locations";
    return instance.name()
        + " (n = "
        + facilities
        + spare
        + (instance.maximize() ? ", maximised)" : ")");
  }

  static String boundTitle(Instance instance) {
    return instance.maximize() ? "Upper bound" : "Lower bound";
  }

  private static String meaning(Outcome outcome) {
    return switch (outcome.status()) {
      case OPTIMAL -> "no solution is better";
      case INFEASIBLE -> "no placement keeps the constraints";
      case CUTOFF -> "no solution is as good as the cutoff";
      case GAP_LIMIT -> "the solution is within the gap";
      case PART_DONE -> "merge all parts for the answer";
      case TIME_LIMIT, NODE_LIMIT, INTERRUPTED ->
          "stopped with about " + Text.share(outcome.shareDone()) + " of the search done";
    };
  }

  /** Plain numbers fit on a line; labels and spare locations need the table. */
  private static String solution(Instance instance, int[] placement) {
    if (instance.facilities().named()
        || instance.locations().named()
        || placement.length < instance.locations().size()) {
      return "\n" + PlacementTable.render(instance, placement);
    }
    String numbers =
        Fields.fromOne(placement).stream().map(String::valueOf).collect(Collectors.joining(" "));
    return Text.line("Permutation", numbers)
        + Text.line("", "(entry i is the location of facility i)");
  }
}
