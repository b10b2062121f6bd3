package qaprlt2.report;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a report tells of a run, in the user's units.
 *
 * @param status as in the JSON result
 * @param placement the best solution found, if any
 * @param bound lower, or upper when maximising
 * @param history in the order of time
 */
@SuppressWarnings("ArrayRecordComponent") // Only carried to the renderer, and never compared.
public record RunSummary(
    String status,
    int @Nullable [] placement,
    @Nullable BigDecimal bound,
    long nodes,
    double seconds,
    String method,
    String backend,
    int threads,
    List<Sample> history) {

  /** What was known at one moment. */
  public record Sample(
      double seconds, @Nullable BigDecimal incumbent, @Nullable BigDecimal bound) {}
}
